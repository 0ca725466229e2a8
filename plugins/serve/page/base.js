// What the other parts share. Elements are only ever made from text nodes, so a report's text stays text.
const token = new URLSearchParams(location.search).get('token');

const state = {
  setup: null,
  review: null,
  subject: null, // whose findings are listed: a document's id, or APPLICATION
  shown: null, // the document whose pages are shown
  current: null, // the key of the chosen finding
};
const APPLICATION = 'application';

const $ = id => document.getElementById(id);

// make('p.note', {onclick}, 'text', child, [more]). Children that are null, false or empty are left out.
function make(name, properties, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (tag === 'button') element.type = 'button';
  Object.assign(element, properties);
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

const button = (kind, label, act) => make(`button.${kind}`, {onclick: attempt(act)}, label);
const lines = texts =>
  texts.length > 0 &&
  make(
    'div.explanation',
    {},
    texts.map(text => make('p', {}, text)),
  );
// Headers are kept in the plain spelling that they are matched in.
const asPrinted = header => header.replaceAll('^2', '²');
const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

const SIGNS = {
  ok: '✓',
  consistent: '✓',
  passes: '✓',
  wrong: '✕',
  error: '✕',
  conclusion_fails: '✕',
  exceeds: '✕',
  warning: '!',
  discrepancies: '!',
  unverifiable: '?',
  unreadable: '?',
  incomplete: '?',
  unknown: '?',
  rounding: '≈',
  note: 'i',
  input: 'i',
};

function badge(kind, label) {
  return make(`span.badge.${kind}`, {}, make('i', {ariaHidden: 'true'}, SIGNS[kind] ?? '–'), label);
}

function toast(text, failed = false) {
  Object.assign($('toast'), {textContent: text, className: failed ? 'failed' : '', hidden: false});
  clearTimeout(toast.timer);
  toast.timer = setTimeout(
    () => {
      $('toast').hidden = true;
    },
    failed ? 9000 : 4000,
  );
}

// An event handler that shows why it failed.
function attempt(act) {
  return async event => {
    try {
      await act(event);
    } catch (error) {
      if (error.name !== 'AbortError') toast(error.message, true);
    }
  };
}

// A form that shows a refusal beside its fields, and keeps what was typed.
function form(act, ...children) {
  const problem = make('p.problem', {role: 'alert'});
  const onsubmit = async event => {
    event.preventDefault();
    try {
      await act(event.target.elements);
    } catch (error) {
      problem.textContent = error.message;
    }
  };
  return make('form', {onsubmit}, children, problem);
}

const submit = (label, kind = 'primary') => make(`button.${kind}`, {type: 'submit'}, label);

function showSheet(title, lead, ...content) {
  $('sheet').replaceChildren(make('div', {}, make('h2', {}, title), make('p', {}, lead), content));
  $('sheet').ariaLabel = title;
  if (!$('sheet').open) $('sheet').showModal();
}

const closeSheet = () => $('sheet').close();
const sheetButtons = (label, ...others) => make('div.row.end', {}, button('plain', label, closeSheet), others);

async function ask(method, path, body, options = {}) {
  let response;
  try {
    response = await fetch(`/api/v1/${path}`, {
      method,
      headers: {Authorization: `Bearer ${token}`},
      body: body instanceof Blob ? body : JSON.stringify(body),
      ...options,
    });
  } catch (error) {
    throw error.name === 'AbortError'
      ? error
      : new Error('The server does not answer. Is rfaudit serve still running?');
  }
  if (response.ok) return response;
  const reason = (await response.json().catch(() => ({}))).error ?? `the server answered ${response.status}`;
  throw Object.assign(new Error(`${reason[0].toUpperCase()}${reason.slice(1)}.`), {status: response.status});
}

const api = async (...request) => (await ask(...request)).json();
const inReview = path => `reviews/${state.review.id}/${path}`;

function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  make('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

const quantityOf = id => state.setup.quantities.find(quantity => quantity.id === id);

function meaningInWords({quantity, unit}) {
  const kind = quantityOf(quantity);
  if (!kind) return 'Not part of the calculation';
  const shown = kind.units.find(each => each.id === unit)?.name;
  return shown ? `${kind.name} (${shown})` : kind.name;
}
