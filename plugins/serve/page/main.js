// The review's life, and what the controls and keys do.
const wantsApplication = () => $('mode').querySelector(':checked').value === 'application';

async function openReview() {
  state.review ??= await api('POST', 'reviews', {application: wantsApplication()});
  sessionStorage.setItem('review', state.review.id);
}

// Of two answers that cross, the one asked for last is shown.
async function showDocument(id) {
  const turn = (showDocument.turn = Symbol());
  const shown = id ? await api('GET', inReview(`documents/${id}`)) : null;
  if (turn !== showDocument.turn) return false;
  state.shown = shown;
  closeInspector();
  drawPages();
  return true;
}

async function showSubject(id) {
  if (!(await showDocument(id === APPLICATION ? (state.shown?.id ?? subjects()[1]?.id) : id))) return;
  Object.assign(state, {subject: id, current: null});
  drawFiles();
  drawPanel();
  $('panel').scrollTop = 0;
  const first = steps().find(each => each.severity !== 'note');
  const result = state.shown?.numbers.find(number => number.role === 'result');
  if (first) await choose(first);
  if (!first?.page && !first?.cited && view.marks.has(result?.number)) bringIntoView(view.marks.get(result.number));
}

// `changed`: the document that is shown may have another audit now.
async function showReview(review, changed = false) {
  state.review = review;
  $('mode').querySelector(review?.application ? '[value=application]' : '[value=reports]').checked = true;
  const has = id => subjects().some(each => each.id === id);
  if (!has(state.shown?.id)) state.shown = null;
  if (!has(state.subject) || !state.shown) return showSubject(subjects()[0]?.id ?? null);
  if (changed) await showDocument(state.shown.id);
  drawFiles();
  if (!changed && state.subject !== APPLICATION) return;
  state.current = (currentStep() ?? steps()[0])?.key;
  drawPanel();
  if (currentStep() && !currentStep().cited) ring(numberAt(currentStep()));
}

function forgetReview() {
  intake.stop?.abort();
  sessionStorage.removeItem('review');
  return showReview(null);
}

async function reload(changed) {
  const {id} = state.review;
  try {
    const review = await api('GET', `reviews/${id}`);
    if (state.review?.id === id) await showReview(review, changed === true);
  } catch (error) {
    if (error.status === 404) await forgetReview();
    throw error;
  }
}

function askToClose() {
  const close = async () => {
    const {id} = state.review;
    await forgetReview();
    closeSheet();
    await api('DELETE', `reviews/${id}`);
  };
  showSheet(
    'Close this review?',
    'Its files and corrections are erased. Templates and waivers are kept.',
    form(close, sheetButtons('Cancel', submit('Close the review'))),
  );
}

const KEYS = {
  j: () => step(1),
  k: () => step(-1),
  r: () => canDecide(currentStep()) && toggleRaised(currentStep()),
  w: () => canDecide(currentStep()) && askToWaive(currentStep()),
  c: () => currentStep() && numberAt(currentStep()) && inspect(numberAt(currentStep())),
};

function onKey(event) {
  if (event.key === 'Escape') return closeInspector();
  const act = KEYS[event.key.toLowerCase()];
  const isElsewhere = $('sheet').open || event.target.matches('input[type=text], select');
  if (!act || isElsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  return act();
}

function listen() {
  const on = (target, type, act) => target.addEventListener(type, attempt(act));
  on(document, 'keydown', onKey);
  on(document, 'pointerdown', event => event.target.closest('#inspector') || closeInspector());
  on($('scroller'), 'wheel', closeInspector);
  on(document, 'dragover', event => {
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  for (const type of ['dragleave', 'drop']) on(document, type, () => document.body.classList.remove('dragging'));
  on(document, 'drop', async event => {
    event.preventDefault();
    await takeIn(await dropped(event.dataTransfer));
  });
  for (const [chooser, input] of [
    ['choose-files', 'file-input'],
    ['choose-folder', 'folder-input'],
  ]) {
    on($(chooser), 'click', () => $(input).click());
    on($(input), 'change', () => takeIn(chosen($(input))));
  }
  on($('cancel'), 'click', () => intake.stop?.abort());
  on($('mode'), 'change', async () => {
    if (!state.review) return;
    state.subject = null;
    await showReview(await api('PUT', `reviews/${state.review.id}`, {application: wantsApplication()}));
  });
  on($('form'), 'change', () => {
    drawPages();
    if (currentStep() && !currentStep().cited) goTo(currentStep());
  });
  on($('zoom-in'), 'click', () => zoomBy(1.25));
  on($('zoom-out'), 'click', () => zoomBy(0.8));
  on($('show-templates'), 'click', async () => showTemplates(await api('GET', 'templates')));
  on($('show-downloads'), 'click', showDownloads);
  on($('close-review'), 'click', askToClose);
  // The page cannot tell a closed tab from a reload, so the server waits a little for it to come back.
  on(
    window,
    'pagehide',
    () => state.review && ask('DELETE', `reviews/${state.review.id}?after=15`, undefined, {keepalive: true}),
  );
  on(window, 'pageshow', event => event.persisted && state.review && reload());
  setInterval(
    attempt(() => state.review && reload()),
    5 * 60 * 1000,
  );
}

attempt(async () => {
  drawFiles();
  state.setup = await api('GET', 'setup');
  listen();
  const id = sessionStorage.getItem('review');
  if (id) await api('GET', `reviews/${id}`).then(showReview, forgetReview);
  // In case the last page's farewell reached the server only after that.
  if (id)
    setTimeout(
      attempt(() => state.review && reload()),
      5000,
    );
  document.body.classList.add('ready');
})();
