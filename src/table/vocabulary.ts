/** The words in a column's name that suggest what it holds. Each pattern is matched against `wordsOf(name)`. */

/** "PassengerId" and "fips_code" become "passenger id" and "fips code". */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/%/g, ' % ')
    .replace(/[^\p{L}\p{N}#%]+/gu, ' ')
    .trim();
}

/** What follows one of these says whose or which the thing is, and not what it is. */
const LINKING =
  / (?:of|per|by|for|in|at|from|de|du|des|d|par|pour|en|del|della|di|do|da|dos|das|por|para|der|pro|je|für|im|von|van|voor) .*/u;

/** The words that say what a column holds: "Capacité de la station (2020)" becomes "capacité". */
export function mainWordsOf(name: string): string {
  return wordsOf(name.replace(/(?<=.)[([].*/s, '')).replace(LINKING, '');
}

/** One of the words stands anywhere in the name. */
const having = (words: string): string => `(?<!\\p{L})(?:${words})(?!\\p{L})`;
/** The name ends in one of the words, or in one and a number. */
const endingIn = (words: string): string => `(?:^| )(?:${words})(?: ?\\d{1,2})?$`;
/** The name is one of the words, with at most "number" after it. */
const being = (words: string): string => `^(?:${words})(?: ?(?:no|nr|num|number|idx|index))?$`;
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'u');

const YEARS = 'year|yr|yyyy|jahr|année|annee|año|ano|anio|anno|jaar|rok|yıl|год|年|年份|年度|연도|년도|년';
const MONTHS = 'month|mnth|monat|mois|mes|mês|mese|maand|miesiąc|месяц|月份|月|월';
const CODES = 'code|cod|codigo|código|codice|kod|kodu|kode|код';

export const WORDS = {
  id: anyOf('(?:^| )(?:id|uid|uuid|zip|zipcode|postcode|fips)$', '^id ', '^(?:row ?names?|unnamed 0)$'),
  /** Weak evidence of an id: it matches "townid", but also "lipid". */
  idSuffix: /id$/,
  counter: /^(?:#|index|idx|rows?|row ?(?:no|num|number)|no|nr|obs|case|record|serial|seq)$/,
  rank: anyOf(endingIn('rank|ranking')),
  numbered: anyOf(
    ' (?:no|nr|#|key|idx)$',
    '^key$',
    '^(?:identif(?:ier|iant|icador|icativo|ikator)|kennung|номер|nº)(?: |$)',
    '(?:identifier|nummer|kennung|编号|編號|序号|番号|번호)$',
    '^(?:account|product|item|customer|patient|employee|student|policy|order|invoice|serial|ticket|flight|part|line|row|record|match|game|race|episode|session|transaction|receipt|card) (?:num|number)$',
  ),
  code: anyOf(
    endingIn(`${CODES}|codes|cd|zip|plz|cep|fips|isco|naics|sic|icd|phone|telephone|tz|time ?zone|utc offset`),
    '(?:(?<![ed][ne])code|schlüssel|kennziffer|代码|代碼|代號|编码|コード|코드)$',
  ),
  /** As in "code postal", but also in "code size". */
  codeFirst: anyOf(`^(?:${CODES}|co|cd|nr) `),
  category: anyOf(
    endingIn(
      'type|class|category|cat|group|grp|region|district|county|state|province|country|site|station|inst|institution|clinic|cluster|stratum|strata|psu|status|race|ethnicity|religion|occupation|industry|sector|department|dept|species|variety|treatment|trt|arm|condition|channel|brand|team|zone|chr|chrom|chromosome|seed|fixture',
    ),
  ),
  place: anyOf(being('station|site|district|region|county|seed')),
  /** What a study observes, often more than once. */
  unit: anyOf(
    being(
      'subject|subj|participant|patient|person|respondent|household|customer|user|store|school|firm|plot|block|batch|lot|run|fold|trial|rep|replicate|expt|experiment|sample|specimen|animal|item|pair|case|unit|tree|litter|chick|mouse|rat|event|index|family|no|nr|#',
    ),
  ),

  /** Also joined to another word, as in "yearborn". "Years" are a length of time. */
  year: anyOf(having(`${YEARS}|cohort|season|vintage|built`), '^year(?!s|ly)', 'year$'),
  /** Enough to take small numbers, such as 1 to 30 or 82 to 88, for years. */
  plainYear: anyOf(endingIn(YEARS), '^year(?!s|ly)\\p{L}+$'),
  month: anyOf(having(`${MONTHS}|mo`), '^(?:month|mnth)(?!s|ly)'),
  day: anyOf(
    endingIn('day|(?:day|date) of month|day of year|doy|yday'),
    being('tag|jour|día|dia|giorno|dag|dzień|день|日|일'),
  ),
  weekday: anyOf(endingIn('weekday|day of week|dow|wday')),
  week: anyOf(endingIn('week|week of year|woche|kalenderwoche|kw|semaine|semana|settimana')),
  quarter: anyOf(endingIn('quarter|qtr')),
  hour: anyOf(being('hr|hour of day'), endingIn('hour|stunde|heure|hora|ora|uur|godzina|час')),
  minute: anyOf(being('minute')),
  /** Not "sales to date". */
  date: /^(?!.*to ?date)(?:.* )?(?:date|datum|fecha)$|^day$/,
  timestamp: anyOf(endingIn('timestamp|time ?stamp|time|datetime|date|ts|epoch|at|created|updated')),
  clock:
    /^(?:time|times|t|date|day|week|month|year|period|visit|wave|occasion|step|epoch|frame|elapsed)(?: (?:s|sec|ms|min|h|index))?$/,
  /** How far a run has got. A walker's steps do not only rise. */
  progress: anyOf(endingIn('steps?|epochs?|iter|iterations?|episode|generation|round|tick|cycle')),
  /** A position counted from some start, or the error of a clock. */
  offset: /offset$/,
  /** Clinical trials' tables (CDISC) name the subject USUBJID, and end the name of a day of the study in DY. */
  trialSubject: /^usubjid$/,
  studyDay: /^\p{L}{1,6}dy$/u,
  /** How often a benchmark ran its code, and how long that took. */
  repetitions: anyOf(endingIn('iterations|iters|rounds|loops')),
  timing: anyOf(having('time|duration|elapsed|latency|ns|mean|median')),
  /** What a load test ramps up. */
  load: anyOf(having('users?|clients?|connections?|threads?|workers?')),
  learningRate: anyOf(having('lr|learning ?rate')),
  setting: anyOf(
    endingIn(
      'threads|workers|concurrency|vus|vus max|(?:batch|img|image|block|chunk|window|crop|hidden) ?size|(?:embed|embedding|hidden) ?dim|seq len|weight decay|dropout|momentum',
    ),
  ),
  /** For cells such as 01:12:09. */
  duration: anyOf(
    'duration|dauer|durée|duraci[oó]n|elapsed|latency|uptime|downtime|runtime|wall ?clock|walltime|playtime|overtime',
    having(
      'dur|length|lap|laps|split|pace|wait|waiting|delay|spent|taken|worked|asleep|played|aht|min sec|mm? ss|(?:run|running|race|net|gun|chip|finish|official|total|moving|travel|trip|ride|talk|hold|handle|handling|response|resolution|processing|cpu|wall|screen|watch|cycle|lead|idle|air|flight|avg|average) time|time (?:on|in|to) \\p{L}+',
    ),
    '^(?:hours|minutes|seconds|sleep)$',
  ),
  timeOfDay: anyOf(
    'start|begin|arriv|depart|sunrise|sunset|clock|uhrzeit|timestamp|datetime|schedul|bedtime|wake|pickup|dropoff',
    having(
      'end|ended|endtime|stop|at|from|until|in|out|open|opens|close|closes|created|updated|dep|arr|hour|hora|heure|tod|utc|gmt|tz|zone|timezone|offset|local|of day|date|onset',
    ),
  ),
  /** Where 3:41 is not minutes and seconds. */
  hoursAndMinutes:
    /^(?!.*\b(?:ss?|secs?|seconds)\b).*\b(?:hh?|hrs?|hours?|hhmm|sleep|asleep|worked|shift|flight|overtime)\b/,
  /** Unlike "time", these cannot be a length of time. */
  moment: anyOf(endingIn('time ?stamp|date ?time|zeitstempel')),
  /** Numbers the times that a unit was observed. */
  occasion: anyOf('(?:^| )(?:trial|visit|wave|occasion|timepoint)(?: (?:no|nr|num|number|idx|index))?$'),
  /** An amount that may also say when a unit was observed. */
  elapsed: anyOf(being('age|days|weeks|months|years|hours|minutes|session|round')),
  /** "Hours per day" and "% of usual day" are amounts, though they end in a part of a date. */
  rate: anyOf('(?:^| )(?:per|a|each|last|this) ', '^(?:hours|days|weeks|months|years) ', '%|percent'),
  percentage: anyOf('%|percent', having('pct|prct|perc|pc|proc'), 'prozent|procent|pourcent|porcent|процент'),
  /** Part of a whole, whether it is out of 1 or of 100. */
  share: anyOf(
    having(
      'prop|proportion|share|fraction|frac|prob|probability|accuracy|acc|precision|recall|f1|auc|m ap ?(?:50|75)|m?iou|top ?[15]|prevalence',
    ),
    'anteil|aandeel|proporci|proporç|udział|доля|占比|割合|비율',
  ),
  /** A proportion only where it stays below 1. */
  ratio: anyOf(having('rate|ratio|taux|tasa|taxa|tasso|discount'), 'quote$|率|율'),
  /** One amount over another, so that half is as far below 1 as twice is above it. */
  foldChange: anyOf(
    '^(?!.*(?:log|ln)).*' + having('fold ?change|rq|relative (?:quantity|expression)'),
    '^(?!.*(?:log|ln)).*' + endingIn('ratio|fc'),
  ),
  /** Cases among so many people, which are no count even if they are rounded. */
  perHead: / per (?:\d|capita|hundred|thousand|million)/,
  pValue: anyOf(
    '^(?:adj |adjusted )?p(?: adj| adjusted| ?adjust)?$',
    having('[pq] ?val(?:ue)?s?|p ?adj|fdr|p ?wert|p ?valor|valor p|valeur p|p ?值|p値'),
  ),
  angle: anyOf(
    having('w?dir|drct|wd|deg|bearing|heading|course|azimuth?|angle|aspect|yaw|phase'),
    'direction|direcci|direç|direzione|richtung|richting|kierunek|winkel|ángulo|направление|风向|風向|풍향',
  ),
  score: anyOf(
    having('rating|ratings|grade|stars|likert|points|nota|note|voto|ocena|puan|nps|gpa'),
    'scores?(?!\\p{L})|satisfa|bewertung|punkte|punteggio|puntua|puntaje|pontua|calificaci|оценка|балл|рейтинг|评分|評分|評価|点数|점수|평점',
  ),
  count: anyOf(
    having('count|counts|cnt|qty|quantity|nb|nombre|cantidad|quantidade|qtd|aantal|liczba|sayısı|количество|число'),
    '^(?:n|num|number of|no of|nr of) ',
    'anzahl|数量|人数|件数|次数|건수',
  ),
  /** Scales whose zero is a convention, so that a ratio of two values means nothing. */
  noTrueZero: anyOf(
    having('temp|temperatur[ae]?|température|celsius|fahrenheit'),
    '^(?:log|ln)(?:2|10)? ',
    '温度|気温|기온',
  ),
  /** Money, sizes and lengths of time, and the units that they come in. */
  amount: anyOf(
    having(
      'amount|total|price|prix|preis|precio|preço|prezzo|prijs|cena|fiyat|цена|costs?|fee|fare|income|salary|wage|revenue|sales|population|pop|age|size|length|width|height|depth|area|volume|weight|mass|distance|duration|elapsed|latency|time|speed|loss|sd|se|std|usd|eur|ms|sec|seconds|minutes|hours|days|years|bytes|kb|mb|gb|kg|mg|ppm|ppb|mm|cm|km',
    ),
    '价格|価格|金额|金額|人口|가격|금액',
  ),
  /** A price or a market index, whose log changes are called returns. */
  price: /\b(?:prices?|close|closing|open|bid|ask|nav|cpi|usd|eur|exchange|stock|index)\b/,

  /** How well another column is measured: the size of its sample, or its standard error. */
  precision: anyOf(
    '^(?:n|nobs|n obs)$',
    endingIn('sample ?size|sample|se|sem|sd|std|std ?dev|std ?err|(?:std|standard) error'),
  ),
  /** An end of an interval or a range. */
  bound: anyOf(
    having('lower|upper|low|high|lo|hi|lwr|upr|lcl|ucl|ci|min|max|minimum|maximum|inf|sup|inferior|superior'),
    having('(?:unter|ober)(?:e[rs]?|grenze)|[io]ndergrens|bovengrens|inférieure?|supérieure?'),
  ),
  /** In English, German, French, Spanish, Portuguese, Italian or Dutch. */
  monthName:
    /^(?:jan|ene|gen|f[eé][bv]|m[aä]r|mrt|a[bpv]r|ma[yig]|mei|jui?[nl]|giu|lug|aug|ago|aoû|se[pt]|o[ckut]t|nov|d[eéi][cz])(?:|t|e|y|o|i|il|ile|ch|z|s|zo|ço|art|io|ho|let|u?ar[yi]?|ruar[yi]?|v?ier|rier|r?ero|eiro|ereiro|ust|ustus|sto|t?i?emb(?:er|r[eo])|[ou]b(?:er|r[eo]))(?: \d+)?$/u,

  latitude: anyOf(endingIn('lat|latitude?|latitudine|breitengrad|широта|纬度|緯度|위도'), having('latitude')),
  longitude: anyOf(
    endingIn('lon|long|lng|longitude?|longitudine|längengrad|долгота|经度|経度|경도'),
    having('longitude'),
  ),
  /** Metres on a map's grid. */
  grid: anyOf(having('utm|easting|northing')),
  /** The axes of a site's own grid, or regions. */
  northOrSouth: /^(?:north|south)(?:ing)?(?: m)?$/,
  eastOrWest: /^(?:east|west)(?:ing)?(?: m)?$/,
  chromosome: anyOf(being('#? ?(?:chr|chrom|chromosome)')),
  /** A place on a chromosome, where the table names one. */
  locus: anyOf(being('bp|pos|position|start|end')),
  /** A position in a table or on a map, whatever its digits. */
  position: /^coord(?:inate)?s?$/,
  /** The names that surely mean a coordinate, which "long" need not. */
  coordinate: anyOf(endingIn('latitude|longitude')),

  surveyWeight: anyOf(
    '(?:^| )(?:survey|sampling|design|post ?strat\\w*|raking|raked|probability|replicate) ?(?:weights?|wt|wgt)$',
    '^(?:[pfa]weight|fnlwgt|finalwgt|(?:per|hh|samp|svy)wg?t|ipw|wt(?:mec|int|ss|fa)\\w*)$',
  ),
  /** A survey weight, or what a sample or a person weighs. */
  weight: anyOf('(?:^| )(?:(?:sample|person|household|hh) ?)?(?:weights?|wt|wgt|gewicht|poids|peso)$'),
  frequency: anyOf(being('freq|frequency|fr')),

  /** Where numbers have leading zeros: names of codes, and names of measurements. */
  paddedCode: anyOf(
    having(
      '(?:id|no|nr|num|number|key|sku|ean|upc|isbn|ssn|pin|plz|cp|cep|iso|state|county|tract|subject|station|site|account|year|yy|month|mm|mo|day|dd|date|time|hour|hh|hr)s?',
    ),
    'code|zip|postal|fips|geoid|phone|serial|^row name$',
  ),
  paddedMeasurement: anyOf(
    having(
      'w?dir|drct|wd|deg|degrees|bearing|heading|azimuth|angle|age|temp|rh|score|counts?|qty|quantity|amount|level|depth|height|weight|mass|length|rain|reading|adc',
    ),
    'direction|speed|temperature|pressure|humidity|distance|duration|richtung',
  ),
};

/** The words that tell an earlier measurement from a later one of the same thing. */
export const EARLIER_AND_LATER: readonly (readonly [earlier: RegExp, later: RegExp])[] = [
  [/\bbefore\b/, /\bafter\b/],
  [/\bpre ?/, /\bpost ?/],
  [/\b(?:baseline|base|initial)\b/, /\b(?:follow ?up|endline|final|post|end)\b/],
  [/\b(?:t|time|visit|wave) ?0\b/, /\b(?:t|time|visit|wave) ?1\b/],
  [/\b(?:t|time|visit|wave) ?1\b/, /\b(?:t|time|visit|wave) ?2\b/],
];

export function isNamed(name: string, ...kinds: (keyof typeof WORDS)[]): boolean {
  const words = wordsOf(name);
  return kinds.some((kind) => WORDS[kind].test(words));
}
