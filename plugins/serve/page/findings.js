// The verdict, the findings and the reviewer's decision on each.
const SEVERITIES = {error: 'Error', warning: 'Warning', note: 'Note'};

const isCorrection = finding => finding.rule.startsWith('reviewer.');
const canDecide = step => step?.severity === 'error' || step?.severity === 'warning';
const listed = () => (state.subject === APPLICATION ? state.review.between : state.shown);

// What the keyboard steps through: what is to be decided, what was not checked, and the notes.
function steps() {
  const {findings = [], unchecked = []} = listed() ?? {};
  const keyed = findings.filter(each => !isCorrection(each)).map(each => ({...each, key: each.fingerprint}));
  return [
    ...keyed.filter(canDecide),
    ...unchecked.map((gap, at) => ({...gap, key: `gap ${at}`})),
    ...keyed.filter(each => !canDecide(each)),
  ];
}

const currentStep = () => steps().find(step => step.key === state.current);

async function visit(place) {
  if (place.document && place.document !== state.shown?.id) await showDocument(place.document);
  if (state.shown) goTo(place);
}

async function choose(step) {
  closeInspector();
  state.current = step.key;
  for (const card of $('panel').querySelectorAll('.finding')) {
    card.ariaCurrent = String(card.key === step.key);
    if (card.key === step.key) card.scrollIntoView({block: 'nearest'});
  }
  await visit(step.cited?.[0] ?? step);
}

// Past a document's last finding comes the first of the next one that has any.
async function step(by) {
  const all = steps();
  const at = all.findIndex(each => each.key === state.current);
  const next = all[at < 0 ? 0 : at + by];
  if (next) return choose(next);
  const others = by > 0 ? subjects() : subjects().reverse();
  const later = others.slice(others.findIndex(each => each.id === state.subject) + 1).find(each => each.points > 0);
  if (!later) return toast(by > 0 ? 'That was the last finding.' : 'That was the first finding.');
  await showSubject(later.id);
  if (by < 0 && steps().length > 0) await choose(steps().at(-1));
}

async function decide(finding, decision, reason) {
  await showReview(await api('PUT', inReview(`decisions/${finding.fingerprint}`), {decision, reason}), true);
}

const toggleRaised = finding => decide(finding, finding.decision === 'raised' ? 'open' : 'raised');

function askToWaive(finding) {
  if (finding.decision === 'waived') return decide(finding, 'open');
  const waive = async ({reason}) => {
    await decide(finding, 'waived', reason.value);
    closeSheet();
  };
  showSheet(
    'Waive this finding',
    finding.message,
    form(
      waive,
      make(
        'label',
        {},
        'Reason',
        make('input', {type: 'text', name: 'reason', required: true, maxLength: 500, autocomplete: 'off'}),
      ),
      make(
        'small',
        {},
        'The reason is kept, and holds for as long as these numbers stay the same. The letter leaves the finding out.',
      ),
      sheetButtons('Cancel', submit('Waive')),
    ),
  );
}

function figuresOf({figures}) {
  const tile = (kind, name, value) =>
    value && make(kind, {}, make('dt', {}, figures.unit ? `${name}, ${figures.unit}` : name), make('dd', {}, value));
  return (
    figures &&
    make(
      'div.sums',
      {},
      make(
        'dl',
        {},
        tile('div.stated', 'Stated', figures.stated),
        tile(figures.stated ? 'div' : 'div.stated', 'Recomputed', figures.recomputed),
        tile('div', 'Limit', figures.limit),
      ),
    )
  );
}

const quotationOf = ({quoted}) =>
  quoted && make('pre', {}, quoted[0], quoted[1] && make('mark', {}, quoted[1]), quoted[2]);

function decisionsOf(finding) {
  const choice = (decision, before, after, act) => {
    const isTaken = finding.decision === decision;
    return Object.assign(
      button(`plain.${decision}-button`, isTaken ? after : before, () => act(finding)),
      {ariaPressed: String(isTaken)},
    );
  };
  return (
    canDecide(finding) && [
      choice('raised', 'Raise', 'Raised', toggleRaised),
      choice('waived', 'Waive…', 'Waived', askToWaive),
    ]
  );
}

function citationOf(place) {
  const onclick = attempt(() => visit(place));
  return make(
    'button.cited',
    {onclick},
    make('b', {}, place.figure),
    make('span.link', {}, place.where),
    quotationOf(place),
  );
}

function cardOf(item, kind, label) {
  const number = !item.cited && numberAt(item);
  const cited = item.cited?.map(citationOf);
  const actions = [decisionsOf(item), number && button('link', 'Correct the reading', () => inspect(number))].filter(
    Boolean,
  );
  const onclick = attempt(event => event.target.closest('button') || choose(item));
  return make(
    `article.finding.${kind}`,
    {key: item.key, ariaCurrent: String(item.key === state.current), onclick},
    make('div.top', {}, badge(kind, label), make('small', {title: item.where ?? ''}, item.where)),
    make('h4', {}, item.message),
    make(
      'div.more',
      {},
      figuresOf(item),
      lines(item.explanation ?? []),
      cited ?? (!view.marks.has(number?.number) && quotationOf(item)),
      actions.length > 0 && make('div.row', {}, actions),
    ),
  );
}

function stepCard(item) {
  if (!item.severity) return cardOf(item, 'unverifiable', 'Not checked');
  if (item.decision === 'waived') return cardOf(item, 'waived', 'Waived');
  return cardOf(item, item.severity, SEVERITIES[item.severity] + (item.decision === 'raised' ? ', raised' : ''));
}

function exposuresOf({exposures = []}, open) {
  const cards = () =>
    exposures.map((each, at) =>
      cardOf(
        {...each, key: `exposure ${at}`},
        each.passes ? 'passes' : 'exceeds',
        each.passes ? 'Within the limit' : 'Over the limit',
      ),
    );
  const ontoggle = ({target}) => target.children.length === 1 && target.append(...cards());
  return (
    exposures.length > 0 &&
    make('details', {ontoggle, open}, make('summary', {}, `Each channel against its limit (${exposures.length})`))
  );
}

function radiosOf({radios = []}, open) {
  const cards = radios.map((radio, at) => cardOf({...radio, message: '', key: `radio ${at}`}, 'note', radio.message));
  return (
    radios.length > 0 &&
    make('details', {open}, make('summary', {}, `What each exhibit gives for each radio (${radios.length})`), cards)
  );
}

function drawPanel() {
  const subject = listed();
  if (!subject) return $('panel').replaceChildren();
  const all = steps();
  const section = (title, items, aside) =>
    items.length > 0 && [make('h3', {}, title, aside && make('span', {}, aside)), items.map(stepCard)];
  const toDecide = all.filter(canDecide);
  const decided = toDecide.filter(each => each.decision !== 'open');
  const isQuiet = all.every(each => each.severity === 'note');
  const isCorrected = subject.findings.some(isCorrection) || subject.corrections?.numbers.length > 0;
  $('panel').replaceChildren(
    make(
      'div',
      {},
      make('h2', {}, subject.name.split('/').pop()),
      make('small', {}, subject.identity),
      make(
        `div.headline.${subject.verdict}`,
        {},
        make('p', {}, subject.headline),
        subject.worst_case && make('p', {}, subject.worst_case),
      ),
      isCorrected && correctionsSection(),
      section('Findings', toDecide, `${decided.length} of ${toDecide.length} decided`),
      section(
        'Not checked',
        all.filter(each => !each.severity),
      ),
      section(
        'Notes',
        all.filter(each => each.severity === 'note'),
      ),
      state.subject !== APPLICATION && !isCorrected && correctionsSection(),
      exposuresOf(subject, isQuiet),
      radiosOf(subject, isQuiet),
    ),
  );
}
