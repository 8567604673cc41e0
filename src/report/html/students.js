
// The heat map. Rows join the page a batch at a time, so a large class stays quick.

const BATCH = 50;
const LONGEST_LEVEL_ID = 4;
// Letters with no accent that Unicode could take off.
const PLAIN = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };

function fold(text) {
  const bare = text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  return bare.replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);
}

class HeatMap {
  constructor(table, data) {
    this.table = table;
    this.body = table.tBodies[0];
    this.data = data;
    this.firstMark = table.tHead.rows[0].cells.length;
    this.people = [...this.body.rows].map((row, at) => {
      const [name, , , id, status] = [...row.cells].map((cell) => cell.textContent);
      const words = fold(`${name} ${id} ${status}`);
      return { row, name, id, status, words, student: data.students[at], isDrawn: false };
    });
    this.order = this.people;
    // An id such as `1a.postfix` is wider than its column, so then all stand upright.
    table.classList.toggle('upright', data.questions.some(([id]) => id.length > LONGEST_LEVEL_ID));
    for (const [id] of data.questions) {
      const heading = element('th', 'question', element('button', '', id));
      heading.scope = 'col';
      heading.dataset.sort = 'number';
      table.tHead.rows[0].append(heading);
    }
    table.style.setProperty('--questions', data.questions.length);
    this.search();
    table.classList.add('ready');
  }

  search() {
    const query = byId('search').value.trim();
    const terms = fold(query).split(/[\s,]+/);
    this.found = this.order.filter(({ words }) => terms.every((term) => words.includes(term)));
    byId('found').textContent = query && `${this.found.length} of ${this.people.length} match “${query}”`;
    this.restart(BATCH);
    this.table.parentElement.scrollTop = 0;
  }

  sort(column, isNumber, sign) {
    const keyOf = ({ row, student }) => {
      if (column < this.firstMark) return cellKey(row.cells[column], isNumber);
      return parseFloat(this.data.marks[student.answers[column - this.firstMark]?.[0]]?.points);
    };
    this.order = sorted(this.people, keyOf, isNumber, sign);
    this.search();
  }

  restart(count) {
    this.body.replaceChildren();
    this.extend(count);
  }

  extend(count) {
    const shown = this.body.rows.length;
    const next = this.found.slice(shown, shown + count);
    this.body.append(fragment(next.map((person) => this.draw(person))));
    byId('more').hidden = shown + next.length === this.found.length;
  }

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

  open(target) {
    const cell = target.closest('#heat-map tbody :is(th, td)');
    const opener = cell?.parentElement.querySelector('button') ?? target.closest('[data-student]');
    if (!opener) return;
    showAnswers(this.data, this.people[opener.dataset.student], cell ? cell.cellIndex - this.firstMark : -1);
  }
}

document.addEventListener('DOMContentLoaded', () => {
  const table = byId('heat-map');
  const box = table.parentElement;
  const map = new HeatMap(table, JSON.parse(byId('data').textContent));
  onSort(table, (...how) => map.sort(...how));
  byId('search').addEventListener('input', () => map.search());
  byId('more').addEventListener('click', () => map.extend(20 * BATCH));
  box.addEventListener('scroll', () => {
    if (box.scrollTop + 2 * box.clientHeight > box.scrollHeight) map.extend(BATCH);
  });
  document.querySelector('main').addEventListener('click', ({ target }) => map.open(target));
  // With a student's answers open, they alone are printed.
  window.addEventListener('beforeprint', () => byId('answers').open || map.extend(Infinity));
  window.addEventListener('afterprint', () => byId('answers').open || map.restart(BATCH));
});
