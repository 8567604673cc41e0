
// One student's answers, in a dialog.
/* global byId, element, fragment */
/* exported showAnswers */

/**
 * What `data.rs` writes.
 * @typedef {{ students: Student[], marks: Mark[], questions: string[][], papers: string[][][] }} Data
 * @typedef {{ paper: number, score: string, files: string[], sources: string[], notes: string[],
 *   answers: number[][] }} Student
 * @typedef {{ given: string | null, verdict: string, points: string, mistake: string | null,
 *   hint: string | null, override: string | null, trace: [string, number | null] | null }} Mark
 */

/** @type {Map<string, Child>} */
const symbols = new Map();

/**
 * The coloured symbol of a marked answer. The symbol is copied from the legend.
 * @type {(tag: string, mark: Mark) => HTMLElement}
 */
function markElement(tag, mark) {
  if (!symbols.has(mark.verdict)) {
    symbols.set(mark.verdict, document.querySelector(`.legend .${mark.verdict}`)?.textContent);
  }
  const decided = mark.override === null ? '' : ' decided';
  return element(tag, `mark ${mark.verdict}${decided}`, symbols.get(mark.verdict));
}

/**
 * A sentence in which the parts between backticks become code. If the backticks do not pair up, it
 * stays as it is.
 * @type {(text: string) => Node | string}
 */
function prose(text) {
  const parts = text.split('`');
  if (parts.length % 2 === 0) return text;
  return fragment(parts.map((part, index) => (index % 2 ? element('code', '', part) : part)));
}

/**
 * How many steps are right, followed by the student's table if a step is wrong.
 * @type {(trace: [string, number | null]) => Child[]}
 */
function traceParts([summary, number]) {
  if (number === null) return [summary];
  const template = /** @type {HTMLTemplateElement} */ (byId(`trace-${number}`));
  return [summary, element('div', 'box', template.content.cloneNode(true))];
}

/** @type {(data: Data, student: Student, answer: number[], index: number) => HTMLElement} */
function answerItem(data, student, [position, line, source], index) {
  const mark = data.marks[position];
  const [id, kind] = data.questions[index];
  const [asked, expected, maxPoints] = data.papers[student.paper][index];
  /** @type {(text: string) => HTMLElement} */
  const code = (text) => element('code', '', text);
  /** @type {(text: string) => HTMLElement} */
  const aside = (text) => element('small', '', text);
  /** @type {(title: string, ...content: Child[]) => Node} */
  const field = (title, ...content) =>
    fragment([element('dt', '', title), element('dd', '', ...content)]);
  const grade = element('div', 'grade',
    markElement('span', mark),
    element('b', '', id),
    aside(`${mark.verdict}, ${mark.verdict === 'review' ? '?' : mark.points} of ${maxPoints}`));
  const fields = element('dl', '',
    field('Question', code(asked), aside(kind)),
    field('Read as',
      mark.given === null ? 'nothing' : code(mark.given),
      line > 0 && aside(`${student.sources[source]}, line ${line}`)),
    mark.given !== expected && field('Right answer', code(expected)),
    mark.mistake && field('Mistake', element('span', 'tag', mark.mistake)),
    mark.hint && field(mark.verdict === 'review' ? 'Reason' : 'Hint', prose(mark.hint)),
    mark.trace && field('Trace', ...traceParts(mark.trace)),
    mark.override !== null && field('Override', mark.override));
  return element('li', '', grade, fields);
}

const answersDialog = () => /** @type {HTMLDialogElement} */ (byId('answers'));

/**
 * Opens the dialog, scrolled to the question with that index. An index of -1 means the top.
 * @type {(data: Data, person: Person, question: number) => void}
 */
function showAnswers(data, person, question) {
  const { student } = person;
  const files = student.files.length ? `Files: ${student.files.join(', ')}` : 'Nothing was handed in.';
  const notes = [files, ...student.notes.map(prose)].map((note) => element('li', '', note));
  const items = student.answers.map((answer, index) => answerItem(data, student, answer, index));
  const details = [student.score, person.id, person.status].map((part) => element('bdi', '', part));
  byId('answers-name').textContent = person.name;
  byId('answers-score').replaceChildren(...details);
  const body = byId('answers-body');
  body.replaceChildren(element('ul', 'notes', fragment(notes)), element('ol', '', fragment(items)));
  answersDialog().showModal();
  // With the focus here, the arrow keys scroll the answers.
  body.focus();
  body.scrollTop = 0;
  items[question]?.classList.add('chosen');
  items[question]?.scrollIntoView({ block: 'center' });
}

document.addEventListener('DOMContentLoaded', () => {
  const dialog = answersDialog();
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || target === byId('close')) dialog.close();
  });
});
