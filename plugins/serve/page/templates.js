// Remembering corrections for a laboratory's template, the saved templates, and the downloads.

// The table that the report's calculation stands in; a missing input is remembered with it.
function mainLayout() {
  const {layouts, numbers} = state.shown;
  const size = at => numbers.filter(number => number.slot?.layout === at && number.role === 'result').length;
  return [...layouts.keys()].filter(at => layouts[at].recognisable).sort((a, b) => size(b) - size(a))[0];
}

// The corrections that could hold for another report. A misread digit or a single number could not.
function lessons() {
  const {
    layouts,
    corrections: {numbers, inputs},
  } = state.shown;
  const columns = numbers
    .filter(each => each.of === 'column')
    .map(correction => {
      const {layout, column, part} = numberOf(correction.number).slot;
      const {of, number, ...meaning} = correction;
      return {layout, correction, column: {column, part, ...meaning}, words: correctionInWords(correction)};
    });
  const supplied = inputs.map(input => ({
    layout: mainLayout(),
    input,
    words: `${inputInWords(input)}, in every such report that prints none`,
  }));
  return [...columns, ...supplied].filter(lesson => layouts[lesson.layout]?.recognisable);
}

async function remember(name, taught) {
  if (taught.length === 0) throw new Error('Tick what is to be remembered.');
  for (const layout of new Set(taught.map(lesson => lesson.layout))) {
    const own = key => taught.filter(lesson => lesson.layout === layout && lesson[key]).map(lesson => lesson[key]);
    await api('POST', 'templates', {
      name,
      headers: state.shown.layouts[layout].headers,
      columns: own('column'),
      inputs: own('input'),
    });
  }
  const {numbers, inputs} = state.shown.corrections;
  const isLeft = each => !taught.some(lesson => lesson.correction === each || lesson.input === each);
  await setCorrections({numbers: numbers.filter(isLeft), inputs: inputs.filter(isLeft)});
  closeSheet();
  toast(`Remembered for ${name}. It applies to every report with these headers.`);
}

function askToRemember() {
  const all = lessons();
  // An input is more often the product's than the laboratory's, so it has to be ticked.
  const ticks = all.map(lesson => make('input', {type: 'checkbox', checked: !lesson.input}));
  const group = layout => [
    make('h3', {}, 'In tables with these headers'),
    make(
      'ul.headers',
      {},
      state.shown.layouts[layout].headers.map(header => make('li', {}, asPrinted(header) || '(none)')),
    ),
    all.map((lesson, at) => lesson.layout === layout && make('label', {}, ticks[at], ` ${lesson.words}`)),
  ];
  showSheet(
    'Remember for this laboratory',
    'The template is known by its headers. It applies to no table that has other ones.',
    form(
      ({laboratory}) =>
        remember(
          laboratory.value.trim(),
          all.filter((_, at) => ticks[at].checked),
        ),
      make(
        'label',
        {},
        'Laboratory',
        make('input', {type: 'text', name: 'laboratory', required: true, maxLength: 200, autocomplete: 'off'}),
      ),
      [...new Set(all.map(lesson => lesson.layout))].map(group),
      sheetButtons('Cancel', submit('Remember')),
    ),
  );
}

function showTemplates(saved) {
  const forget = async ({id}) => {
    showTemplates(await api('DELETE', `templates/${encodeURIComponent(id)}`));
    if (state.review) await reload(true);
  };
  const item = each =>
    make(
      'li.saved',
      {},
      make('details', {}, make('summary', {}, each.name), make('pre', {}, each.text)),
      button('link', 'Download', () => saveAs(`${each.id}.toml`, new Blob([each.text]))),
      button('link', 'Forget', () => forget(each)),
    );
  const lead =
    saved.length > 0
      ? `Each is a rule pack in ${state.setup.data_folder}/templates, which rfaudit check --rules takes too.`
      : 'There are none yet. Correct a column, then choose “Remember for this laboratory”.';
  showSheet('Laboratories’ templates', lead, make('ul', {}, saved.map(item)), sheetButtons('Close'));
}

const DOWNLOADS = [
  ['letter.docx', 'Letter, for Word', 'Numbered comments for the laboratory'],
  ['letter.txt', 'Letter, as text', 'To paste into a message'],
  ['marked-up.zip', 'Marked-up PDFs', 'A comment on each finding, in a ZIP'],
  ['review.html', 'Review page', 'One file, for the record'],
  ['result.json', 'JSON', 'Every number and its working'],
  ['waivers.toml', 'Waiver file', 'For rfaudit check --waivers'],
];

function showDownloads() {
  const undecided = subjects().reduce((sum, each) => sum + each.undecided, 0);
  const save = async (name, item) => {
    item.disabled = true;
    problem.textContent = '';
    await ask('GET', inReview(`downloads/${name}`))
      .then(async response => saveAs(name, await response.blob()))
      .catch(error => {
        problem.textContent = error.message;
      });
    item.disabled = false;
  };
  const problem = make('p.problem', {role: 'alert'});
  const item = ([name, title, use]) =>
    make(
      'li',
      {},
      make(
        'button.plain',
        {name, onclick: event => save(name, event.currentTarget)},
        make('b', {}, title),
        make('small', {}, use),
      ),
    );
  const lead =
    undecided > 0
      ? `${counted(undecided, 'finding')} not yet decided. The letter raises each one that is not waived.`
      : 'Nothing is left to decide.';
  showSheet('Download', lead, make('ul.downloads', {}, DOWNLOADS.map(item)), problem, sheetButtons('Close'));
}
