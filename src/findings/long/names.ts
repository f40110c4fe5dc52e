/** What the names of columns, and the texts of levels, say of whether a table is long. */
import { wordsOf } from '../../table/vocabulary';

/** Without accents, so that one spelling serves. */
function plain(name: string): string {
  return wordsOf(name)
    .normalize('NFD')
    .replace(/(?<=\p{Script=Latin})\p{M}/gu, '')
    .normalize('NFC');
}

/** One of the words, or in a script that has no spaces, one of the `signs` anywhere. */
function having(words: string, signs = '(?!)'): RegExp {
  return new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})|${signs}`, 'u');
}

/** A column that pools quantities cannot be named after one. */
const VALUE = having(
  '(?:obs|data|lab|num|double|float)?(?:values?|val|result)(?:num)?|aval|dv|\\p{L}{2}stresn|reading|measurement|estimate|fit|' +
    '(?:mess)?werte?|ergebnis|valeurs?|resultat|valor(?:e|es)?|resultado|risultato|waarde|varde|verdi|vaerdi|arvo|' +
    'wartosc|wynik|hodnota|ertek|valoare|deger|nilai|gia tri|vrijednost|значение|значення|показание|результат|τιμή|قيمة|القيمة|ערך|मान',
  '[值値]|값|数据|結果|结果|ค่า',
);
/** Words that may stand beside one of those without making it a quantity, as "market" does in "market value". */
const BESIDE_VALUE = having(
  'obs|observation|observed|data|metric|indicator|measure|measured|lab|test|result|value|numeric|num|number|as|raw|' +
    'sample|sensor|parameter|variable|point|fields?|y|mean|double|float|de|del|la|du|observado|mesuree?|medido|indicador',
);

const METRIC = having(
  '(?:metric|indicator|parameter|variable|measure|measurand|analyte|pollutant|statistic|kpi|series|signal|characteristic|biomarker|nutrient)s?(?:name|id|code)?|' +
    'param(?:cd)?|\\p{L}{2}testcd|labname|lab test|dvid|itemid|loinc|' +
    'kennzahl|merkmal|messgro(?:ss|ß)e|indikator|metrik|indicateur|parametre|metrique|grandeur|mesure|polluant|indicador|parametro|metrica|' +
    'magnitud|medida|variavel|contaminante|indicatore|variabile|grandezza|variabele|grootheid|wskaznik|zmienna|parametr|ukazatel|gosterge|' +
    'mittari|muuttuja|mutato|показатель|показник|параметр|метрика|индикатор|δείκτης|مؤشر|المؤشر',
  '指标|指標|項目|项目|参数|变量|지표|항목',
);
/** These name metrics in some tables, and groups in others. */
const POSSIBLE = having(
  'name|key|tag|type|kind|item|element|field|attribute|property|quantity|feature|test|assay|sensor|channel|counter|stat|measurement|' +
    'description|label|code|model|topic|art|typ|tipo|nom|nombre|nome|тип',
);
/** The levels of these are groups of one quantity, however far apart they lie. */
const GROUP = having(
  'country|countries|nation|geo|region|state|province|county|city|district|location|place|station|site|species|breed|taxon|genus|animal|' +
    'sex|gender|age|group|treatment|arm|patient|subject|usubjid|user|customer|company|firm|store|shop|product|team|ticker|symbol|coin|' +
    'command|endpoint|url|path|host|run|iso\\d?|land|pays|pais|paese|kraj|stadt|ville|ciudad|espece|especie|specie|tierart|страна|регион|город|вид',
  '国|地区|地域|都道府県|城市|物种|국가|지역',
);

/** A name that says what is measured, or in which unit. */
const QUANTITY = having(
  'mass|weight|height|length|size|area|volume|price|cost|sales|revenue|income|salary|profit|population|pop|gdp|cases|deaths|' +
    'times?|duration|latency|elapsed|speed|distance|concentration|conc|count|yield|abundance|' +
    'masse|gewicht|preis|umsatz|einwohner|dauer|poids|prix|peso|masa|precio|preco|poblacion|масса|вес|цена|' +
    'k?g|mg|[mck]m|ms|us|ns|sec|seconds|[kmg]b|bytes|usd|eur',
  '人口|价格|価格|体重|金额|金額',
);

const UNIT = having(
  'units?|\\p{L}*uom|\\p{L}*(?:avalu|resu)|currency|(?:mass)?einheit|wahrung|unites?|devise|unidad(?:e|es)?|moneda|moeda|unita|eenheid|enhet|enhed|yksikko|' +
    'jednostka|jednotka|birim|satuan|единица|ед',
  '单位|単位|單位|단위',
);
const UNIT_SYMBOL =
  '%|‰|°[cf]?|[nuµμm]?s|secs?|min|h|[nuµμmck]?m[23²³]?|[pnuµμmk]?g|t|[uµμmd]?l|[kmgt]i?b|bytes?|[kmg]?wh?|[km]?v|[kmg]?hz|[hk]?pa|bar|mm ?hg|' +
  '[uµμmn]?mol|meq|iu|pp[mb]|db|bpm|rpm|kcal|lbs?|oz|ft|usd|eur|gbp|jpy|chf|cny|inr|[$€£¥]|mcg|per .+|percent(?:age)?|pct|count|number|' +
  '(?:milli|micro|nano)?seconds|minutes|hours|days|years|dollars|euros?|persons|ton(?:ne)?s|acres|hectares|celsius';
const WHOLE_UNIT = new RegExp(`^(?:${UNIT_SYMBOL})(?: ?/ ?\\S+)?$`, 'iu');
/** "wait_ms", "Rain (mm)", "Exports (% of GDP)". Single letters are too often something else. */
const STATED_UNIT = new RegExp(`[_([] ?((?!\\p{L}$)(?:${UNIT_SYMBOL}))(?:$|[ /)\\]])`, 'iu');

export function isValueName(name: string): boolean {
  const words = plain(name).split(' ');
  return (
    VALUE.test(words.join(' ')) &&
    words.every(
      (word) =>
        VALUE.test(word) || BESIDE_VALUE.test(word) || /^\d+$/.test(word) || (words.length === 2 && word.length <= 3),
    )
  );
}

export function isQuantityName(name: string): boolean {
  return QUANTITY.test(plain(name));
}

/** What a key's name says its levels are. */
export function keyNaming(name: string): 'metric' | 'possible' | 'group' | undefined {
  const words = plain(name);
  if (METRIC.test(words) && !UNIT.test(words)) return 'metric';
  if (GROUP.test(words)) return 'group';
  return POSSIBLE.test(words) ? 'possible' : undefined;
}

export const MOST_UNITS_TRIED = 30;

interface Labels {
  readonly column: { readonly name: string; readonly kind: string };
  readonly texts: readonly string[];
}

/** A "unit" may be a hospital's or an army's, so its name is enough only beside a column called "value". */
export function holdsUnits({ column, texts }: Labels, besideValue: boolean): boolean {
  if (column.kind !== 'text') return false;
  const tried = texts.slice(0, MOST_UNITS_TRIED);
  const units = tried.filter((text) => WHOLE_UNIT.test(text));
  if (UNIT.test(plain(column.name))) return besideValue || 2 * units.length >= tried.length;
  // Sizes and sexes are written S, M, L and M, F.
  return units.filter(({ length }) => length > 1).length >= Math.max(2, 0.6 * tried.length);
}

/** Whether a column of units is named after this column: `time_unit` and `real_time`, or `AVALU` and `AVAL`. */
export function isTiedTo(unit: string, value: string): boolean {
  // Of a path into JSON, only the last key counts.
  const [unitWords, valueWords] = [unit, value].map((name) => plain(name.replace(/^.*\./, '')));
  const own = unitWords.split(' ').filter((word) => word.length > 2 && !UNIT.test(word));
  return (
    (valueWords.length > 2 && unitWords.startsWith(valueWords)) ||
    own.some((word) => valueWords.split(' ').includes(word))
  );
}

/** How many different units the levels state in their own names. */
export function statedUnits({ texts }: Labels): number {
  return new Set(texts.flatMap((text) => STATED_UNIT.exec(text)?.[1].toLowerCase() ?? [])).size;
}
