/** The words that dates are written with. */

/** One line for each language. A slash parts the forms of one name. Where two share an abbreviation, the earlier has it. */
const MONTHS = [
  'january february march april may june july august september october november december',
  'januar/jänner februar märz/mrz/maerz april mai juni juli august september oktober november dezember',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre',
  'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'januari februari maart/mrt april mei juni juli augustus september oktober november december',
  'januari februari marts april maj juni juli augusti september oktober november desember',
  'styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia wrzesień/września październik/października listopada grudzień/grudnia',
  'leden/ledna února březen/března duben/dubna květen/května červen/června/čvn červenec/července/čvc srpen/srpna září říjen/října listopadu prosinec/prosince',
  'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
  'január február március április május június július augusztus szeptember október november december',
  'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  'ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık',
  'январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря',
  'січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня липень/липня серпень/серпня вересень/вересня жовтень/жовтня листопада грудень/грудня',
  'ιανουάριος/ιανουαρίου φεβρουάριος/φεβρουαρίου μάρτιος/μαρτίου απρίλιος/απριλίου μάιος/μαΐου ιούνιος/ιουνίου ιούλιος/ιουλίου αύγουστος/αυγούστου σεπτέμβριος/σεπτεμβρίου οκτώβριος/οκτωβρίου νοέμβριος/νοεμβρίου δεκέμβριος/δεκεμβρίου',
];

const WEEKDAYS = [
  'monday tuesday wednesday thursday friday saturday sunday',
  'montag/mo dienstag/di mittwoch/mi donnerstag/do freitag/fr samstag/sa sonntag/so',
  'lundi mardi mercredi jeudi vendredi samedi dimanche',
  'lunes martes miércoles jueves viernes sábado domingo',
  'segunda terça quarta quinta sexta sábado domingo',
  'lunedì martedì mercoledì giovedì venerdì sabato domenica',
  'maandag/ma dinsdag woensdag/wo donderdag vrijdag/vr zaterdag/za zondag/zo',
  'måndag tisdag/tirsdag onsdag torsdag fredag lördag/lørdag söndag/søndag',
  'poniedziałek wtorek środa czwartek piątek sobota niedziela',
  'понедельник/пн вторник/вт среда/ср четверг/чт пятница/пт суббота/сб воскресенье/вс',
];

const SHORTEST_ABBREVIATION = 3;

/** In lower case and without accents. */
export function plainWord(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\.$/gu, '')
    .normalize('NFC');
}

/** Gives a name's place in its line, from 1, for the name and for any start of it. */
function lookup(languages: readonly string[]): (word: string) => number | undefined {
  const places = new Map<string, number>();
  const learn = (name: string, place: number): void => {
    for (let length = Math.min(SHORTEST_ABBREVIATION, name.length); length <= name.length; length++)
      if (!places.has(name.slice(0, length))) places.set(name.slice(0, length), place);
  };
  return (word) => {
    for (const language of places.size === 0 ? languages : [])
      for (const [i, forms] of plainWord(language).split(' ').entries())
        for (const name of forms.split('/')) learn(name, i + 1);
    return places.get(plainWord(word));
  };
}

export const monthNamed = lookup(MONTHS);
/** 1 for Monday. */
export const weekdayNamed = lookup(WEEKDAYS);

/** Hours ahead of UTC. Where an abbreviation has several meanings, the commonest in data is taken. */
const ZONES = [
  [-10, 'hst'],
  [-9, 'akst'],
  [-8, 'pst akdt'],
  [-7, 'mst pdt'],
  [-6, 'cst mdt'],
  [-5, 'est cdt'],
  [-4, 'edt ast'],
  [-3, 'adt brt'],
  [0, 'z ut utc gmt wet'],
  [1, 'cet mez bst west'],
  [2, 'cest mesz eet sast'],
  [3, 'eest msk'],
  [5.5, 'ist'],
  [8, 'hkt sgt awst'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
] as const;

export const ZONE_HOURS: ReadonlyMap<string, number> = new Map(
  ZONES.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
);

/** The year before the first of each Japanese era, and of Taiwan's calendar. */
export const ERAS: Readonly<Record<string, number>> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911 };
