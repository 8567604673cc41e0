
// The heat map. Rows are added to the page in batches, so that it stays fast with a large class.
/* global answersDialog, byId, cellKey, element, fragment, markElement, onSort, showAnswers, sorted */

/**
 * @typedef {{ row: HTMLTableRowElement, name: string, id: string, status: string, words: string,
 *   student: Student, isDrawn: boolean }} Person
 */

const BATCH_SIZE = 50;
const MAX_HORIZONTAL_ID_LENGTH = 4;
/**
 * ASCII spellings of the letters that Unicode does not split into a base letter and an accent.
 * @type {Record<string, string>}
 */
const ASCII_SPELLINGS = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };

/** @type {(text: string) => string} */
function searchForm(text) {
  const bare = text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  return bare.replace(/[^ -~]/g, (character) => ASCII_SPELLINGS[character] ?? character);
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
    this.firstMarkColumn = table.rows[0].cells.length;
    /** @type {Person[]} */
    this.people = [...this.body.rows].map((row, index) => {
      const [name, , , id, status] = [...row.cells].map((cell) => cell.textContent ?? '');
      const words = searchForm(`${name} ${id} ${status}`);
      return { row, name, id, status, words, student: data.students[index], isDrawn: false };
    });
    this.order = this.people;
    this.found = this.people;
    // An id such as `1a.postfix` is wider than its column. If there is one, all ids are written
    // vertically.
    table.classList.toggle('upright', data.questions.some(([id]) => id.length > MAX_HORIZONTAL_ID_LENGTH));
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
    const terms = searchForm(query).split(/[\s,]+/);
    this.found = this.order.filter(({ words }) => terms.every((term) => words.includes(term)));
    byId('found').textContent = query && `${this.found.length} of ${this.people.length} match “${query}”`;
    this.restart(BATCH_SIZE);
    this.box.scrollTop = 0;
  }

  /** @type {(column: number, isNumber: boolean, sign: number) => void} */
  sort(column, isNumber, sign) {
    /** @type {(person: Person) => Key} */
    const keyOf = ({ row, student }) => {
      if (column < this.firstMarkColumn) return cellKey(row.cells[column], isNumber);
      return parseFloat(this.data.marks[student.answers[column - this.firstMarkColumn]?.[0]]?.points);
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
    this.data.questions.forEach(([id], index) => {
      const mark = this.data.marks[person.student.answers[index]?.[0]];
      const cell = mark ? markElement('td', mark) : element('td', 'mark');
      if (mark) cell.title = `${id}: ${mark.verdict}${mark.mistake ? `, ${mark.mistake}` : ''}`;
      person.row.append(cell);
    });
    return person.row;
  }

  /** @type {(target: Element) => void} */
  open(target) {
    const cell = /** @type {HTMLTableCellElement | null} */ (target.closest('#heat-map tbody :is(th, td)'));
    const button = cell?.parentElement?.querySelector('button') ?? target.closest('[data-student]');
    if (!button) return;
    const person = this.people[Number(button.getAttribute('data-student'))];
    showAnswers(this.data, person, cell ? cell.cellIndex - this.firstMarkColumn : -1);
  }
}

document.addEventListener('DOMContentLoaded', () => {
  const table = /** @type {HTMLTableElement} */ (byId('heat-map'));
  const map = new HeatMap(table, JSON.parse(byId('data').textContent ?? ''));
  const { box } = map;
  onSort(table, (...sortArguments) => map.sort(...sortArguments));
  byId('search').addEventListener('input', () => map.search());
  byId('more').addEventListener('click', () => map.extend(20 * BATCH_SIZE));
  box.addEventListener('scroll', () => {
    if (box.scrollTop + 2 * box.clientHeight > box.scrollHeight) map.extend(BATCH_SIZE);
  });
  document.querySelector('main')?.addEventListener('click', ({ target }) => map.open(/** @type {Element} */ (target)));
  // While a student's answers are open, only they are printed. Otherwise every row is.
  window.addEventListener('beforeprint', () => answersDialog().open || map.extend(Infinity));
  window.addEventListener('afterprint', () => answersDialog().open || map.restart(BATCH_SIZE));
});
