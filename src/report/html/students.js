
// The heat map. Rows join the page a batch at a time, so a large class stays quick.
/* global answersDialog, byId, cellKey, element, fragment, markElement, onSort, showAnswers, sorted */

/**
 * @typedef {{ row: HTMLTableRowElement, name: string, id: string, status: string, words: string,
 *   student: Student, isDrawn: boolean }} Person
 */

const BATCH = 50;
const LONGEST_LEVEL_ID = 4;
/**
 * Letters with no accent that Unicode could take off.
 * @type {Record<string, string>}
 */
const PLAIN = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };

/** @type {(text: string) => string} */
function fold(text) {
  const bare = text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  return bare.replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);
}

class HeatMap {
  /**
   * @param {HTMLTableElement} table
   * @param {Data} data
   */
  constructor(table, data) {
    this.body = table.tBodies[0];
    this.data = data;
    this.box = /** @type {HTMLElement} */ (table.parentElement);
    this.firstMark = table.rows[0].cells.length;
    /** @type {Person[]} */
    this.people = [...this.body.rows].map((row, at) => {
      const [name, , , id, status] = [...row.cells].map((cell) => cell.textContent ?? '');
      const words = fold(`${name} ${id} ${status}`);
      return { row, name, id, status, words, student: data.students[at], isDrawn: false };
    });
    this.order = this.people;
    this.found = this.people;
    // An id such as `1a.postfix` is wider than its column, so then all stand upright.
    table.classList.toggle('upright', data.questions.some(([id]) => id.length > LONGEST_LEVEL_ID));
    for (const [id] of data.questions) {
      const heading = element('th', 'question', element('button', '', id));
      heading.setAttribute('scope', 'col');
      heading.dataset.sort = 'number';
      table.rows[0].append(heading);
    }
    table.style.setProperty('--questions', `${data.questions.length}`);
    this.search();
    table.classList.add('ready');
  }

  search() {
    const query = /** @type {HTMLInputElement} */ (byId('search')).value.trim();
    const terms = fold(query).split(/[\s,]+/);
    this.found = this.order.filter(({ words }) => terms.every((term) => words.includes(term)));
    byId('found').textContent = query && `${this.found.length} of ${this.people.length} match “${query}”`;
    this.restart(BATCH);
    this.box.scrollTop = 0;
  }

  /** @type {(column: number, isNumber: boolean, sign: number) => void} */
  sort(column, isNumber, sign) {
    /** @type {(person: Person) => Key} */
    const keyOf = ({ row, student }) => {
      if (column < this.firstMark) return cellKey(row.cells[column], isNumber);
      return parseFloat(this.data.marks[student.answers[column - this.firstMark]?.[0]]?.points);
    };
    this.order = sorted(this.people, keyOf, sign);
    this.search();
  }

  /** @type {(count: number) => void} */
  restart(count) {
    this.body.replaceChildren();
    this.extend(count);
  }

  /** @type {(count: number) => void} */
  extend(count) {
    const shown = this.body.rows.length;
    const next = this.found.slice(shown, shown + count);
    this.body.append(fragment(next.map((person) => this.draw(person))));
    byId('more').hidden = shown + next.length === this.found.length;
  }

  /** @type {(person: Person) => HTMLElement} */
  draw(person) {
    if (person.isDrawn) return person.row;
    person.isDrawn = true;
    this.data.questions.forEach(([id], at) => {
      const mark = this.data.marks[person.student.answers[at]?.[0]];
      const cell = mark ? markElement('td', mark) : element('td', 'mark');
      if (mark) cell.title = `${id}: ${mark.verdict}${mark.mistake ? `, ${mark.mistake}` : ''}`;
      person.row.append(cell);
    });
    return person.row;
  }

  /** @type {(target: Element) => void} */
  open(target) {
    const cell = /** @type {HTMLTableCellElement | null} */ (target.closest('#heat-map tbody :is(th, td)'));
    const opener = cell?.parentElement?.querySelector('button') ?? target.closest('[data-student]');
    if (!opener) return;
    const person = this.people[Number(opener.getAttribute('data-student'))];
    showAnswers(this.data, person, cell ? cell.cellIndex - this.firstMark : -1);
  }
}

document.addEventListener('DOMContentLoaded', () => {
  const table = /** @type {HTMLTableElement} */ (byId('heat-map'));
  const map = new HeatMap(table, JSON.parse(byId('data').textContent ?? ''));
  const { box } = map;
  onSort(table, (...how) => map.sort(...how));
  byId('search').addEventListener('input', () => map.search());
  byId('more').addEventListener('click', () => map.extend(20 * BATCH));
  box.addEventListener('scroll', () => {
    if (box.scrollTop + 2 * box.clientHeight > box.scrollHeight) map.extend(BATCH);
  });
  document.querySelector('main')?.addEventListener('click', ({ target }) => map.open(/** @type {Element} */ (target)));
  // With a student's answers open, they alone are printed.
  window.addEventListener('beforeprint', () => answersDialog().open || map.extend(Infinity));
  window.addEventListener('afterprint', () => answersDialog().open || map.restart(BATCH));
});
