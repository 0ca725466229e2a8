// One number: what it was taken for, its working, and the reviewer's corrections to it.
const ROLES = {
  input: 'Input',
  result: 'Not checked',
  quotation: 'Quoted from a regulation',
  other: 'Not part of the calculation',
  unknown: 'Not understood',
};
const KINDS = {input: 'Inputs', result: 'Results', limit: 'Limits'};

const sameSlot = (one, other) => !!one && !!other && ['layout', 'column', 'part'].every(key => one[key] === other[key]);
const columnOf = number => state.shown.numbers.filter(other => sameSlot(other.slot, number.slot));

function headerOf({layout, column, part}) {
  const header = asPrinted(state.shown.layouts[layout].headers[column]);
  return `${part > 0 ? `Number ${part + 1} under ` : ''}${header ? `“${header}”` : `Column ${column + 1}`}`;
}

async function setCorrections(corrections) {
  await api('PUT', inReview(`documents/${state.shown.id}/corrections`), {...state.shown.corrections, ...corrections});
  closeInspector();
  await reload(true);
}

// It takes the place of an earlier correction of the same thing. One of a column also undoes those of its numbers.
function correct(correction) {
  const number = numberOf(correction.number);
  const isReplaced = earlier =>
    correction.of === 'column'
      ? earlier.of !== 'digits' && sameSlot(numberOf(earlier.number)?.slot, number.slot)
      : earlier.of === correction.of && earlier.number === correction.number;
  return setCorrections({numbers: [...state.shown.corrections.numbers.filter(each => !isReplaced(each)), correction]});
}

// A quantity, and beside it the units that it can be in. `first` is the option for no quantity.
function meaningFields(first, kinds, {quantity = '', unit}, header = '') {
  const units = make('select', {name: 'unit', ariaLabel: 'Unit'});
  const group = kind =>
    make(
      'optgroup',
      {label: KINDS[kind]},
      state.setup.quantities
        .filter(each => each.kind === kind)
        .sort((a, b) => a.name.localeCompare(b.name))
        .map(each => new Option(each.name, each.id)),
    );
  const quantities = make(
    'select',
    {name: 'quantity', ariaLabel: 'What it is'},
    first && new Option(first, ''),
    kinds.map(group),
  );
  quantities.onchange = () => {
    const offered = quantityOf(quantities.value)?.units ?? [];
    const likely =
      offered.find(each => each.id && header.replaceAll('^', '').includes(`(${each.id})`)) ??
      offered.find(each => each.id === (units.value || unit));
    units.replaceChildren(...offered.map(each => new Option(each.name || 'no unit', each.id, false, each === likely)));
    units.hidden = offered.length === 0;
  };
  quantities.value = quantity;
  quantities.onchange();
  if (unit !== undefined) units.value = unit;
  return [quantities, units];
}

function meaningForm(number) {
  const column = number.slot ? columnOf(number) : [];
  const onchange = ({target}) =>
    highlight('in-column', target.value === 'column' ? column.map(each => each.number) : []);
  const scope = (value, label) =>
    make(
      'label',
      {},
      make('input', {type: 'radio', name: 'of', value, checked: value === 'column', onchange}),
      make('span', {}, label),
    );
  const apply = ({of, quantity, unit}) =>
    correct({
      of: of?.value ?? 'number',
      number: number.number,
      ...(quantity.value ? {quantity: quantity.value, unit: unit.value} : {ignore: true}),
    });
  const made = form(
    apply,
    number.slot &&
      make(
        'div.choice',
        {},
        scope('column', column.length > 1 ? `The whole column (${column.length})` : 'All under this label'),
        scope('number', 'This number alone'),
      ),
    make('div.row', {}, meaningFields(ROLES.other, Object.keys(KINDS), number, number.label), submit('Apply')),
  );
  made.addEventListener('focusin', () => made.elements.of && onchange({target: made.elements.of}));
  return made;
}

function digitsForm(number) {
  const plain = text => text.trim().replace('−', '-');
  return form(
    ({digits}) => correct({of: 'digits', number: number.number, digits: plain(digits.value)}),
    make(
      'div.row',
      {},
      make('small', {}, 'Misread? It says'),
      make('input', {
        type: 'text',
        name: 'digits',
        value: number.text,
        ariaLabel: 'The digits as printed',
        autocomplete: 'off',
      }),
      submit('Set', 'plain'),
    ),
  );
}

// Under the number's column if there is room, and else beside it, so that the column stays in sight.
function setBeside(number) {
  const boxOf = each => view.marks.get(each.number)?.getBoundingClientRect();
  const box = boxOf(number) ?? $('scroller').getBoundingClientRect();
  const foot = columnOf(number).reduce((lowest, each) => Math.max(lowest, boxOf(each)?.bottom ?? 0), box.bottom);
  const {offsetWidth: width, offsetHeight: height, style} = $('inspector');
  const gap = 16;
  const fitsBelow = foot + gap + height < innerHeight;
  const beside = box.right + gap + width < innerWidth ? box.right + gap : box.left - gap - width;
  const within = (start, size, room) => `${Math.max(8, Math.min(start, room - size - 8))}px`;
  style.left = within(fitsBelow ? box.left - width / 2 : beside, width, innerWidth);
  style.top = within(fitsBelow ? foot + gap : box.bottom + gap, height, innerHeight);
}

function inspect(number) {
  const claim = claimOf(number);
  const mark = view.marks.get(number.number);
  const label = number.slot ? headerOf(number.slot) : number.label && `“${asPrinted(number.label)}”`;
  $('inspector').replaceChildren(
    make(
      'div',
      {},
      make(
        'div.top',
        {},
        make('b', {}, number.text),
        badge(kindOf(number), claim?.status_name ?? ROLES[number.role]),
        make('button.shut', {ariaLabel: 'Close', onclick: closeInspector}, '×'),
      ),
      make(
        'small',
        {},
        [label, number.row, number.corrected && 'as the reviewer has said'].filter(Boolean).join(' · '),
      ),
      lines(claim ? [claim.sentence, ...claim.explanation] : number.quantity ? [meaningInWords(number)] : []),
      number.missing &&
        number.role === 'result' &&
        make(
          'div.row',
          {},
          button('link', 'Supply the missing input…', () => askForInput(number.missing)),
        ),
      make('h3', {}, 'Correct the reading'),
      meaningForm(number),
      digitsForm(number),
    ),
  );
  $('inspector').hidden = false;
  highlight('in-column', []);
  ring(number);
  if (mark) bringIntoView(mark);
  setBeside(number);
  Object.assign($('inspector'), {tabIndex: -1}).focus();
}

function closeInspector() {
  if ($('inspector').contains(document.activeElement)) $('scroller').focus({preventScroll: true});
  $('inspector').hidden = true;
  highlight('in-column', []);
}

function askForInput(quantity = 'distance') {
  closeInspector();
  const supply = async ({quantity: {value: id}, unit, amount}) => {
    const others = state.shown.corrections.inputs.filter(input => !input.startsWith(`${id}=`));
    await setCorrections({inputs: [...others, `${id}=${amount.value.trim()} ${unit.value}`.trim()]});
    closeSheet();
  };
  const [quantities, units] = meaningFields(null, ['input'], {
    quantity: quantityOf(quantity)?.kind === 'input' ? quantity : 'distance',
  });
  const amount = make('input', {
    type: 'text',
    name: 'amount',
    required: true,
    autofocus: true,
    ariaLabel: 'Value',
    placeholder: 'Value',
    autocomplete: 'off',
  });
  showSheet(
    'Supply a missing input',
    'It is used where the report prints none, and every output shows it as yours.',
    form(supply, make('div.row', {}, quantities, amount, units), sheetButtons('Cancel', submit('Supply'))),
  );
}

function correctionInWords(correction) {
  const number = numberOf(correction.number);
  if (correction.of === 'digits') return `Page ${number.page}: reads ${correction.digits}`;
  return `${correction.of === 'column' ? headerOf(number.slot) : `Page ${number.page}, ${number.text}`}: ${meaningInWords(correction)}`;
}

function inputInWords(input) {
  const [quantity, value] = input.split('=');
  return `${quantityOf(quantity).name}: ${value}`;
}

function correctionsSection() {
  const {
    corrections: {numbers, inputs},
    findings,
  } = state.shown;
  if (state.shown.numbers.length === 0) return null;
  const without = (list, item) => list.filter(each => each !== item);
  const own = (text, rest) =>
    make(
      'li',
      {},
      make('span', {}, text),
      button('link', 'Undo', () => setCorrections(rest)),
    );
  const items = [
    ...numbers.map(each => own(correctionInWords(each), {numbers: without(numbers, each)})),
    ...inputs.map(each => own(inputInWords(each), {inputs: without(inputs, each)})),
    ...findings.filter(each => each.rule.startsWith('reviewer.template')).map(each => make('li', {}, each.message)),
  ];
  return [
    make('h3', {}, 'Your corrections'),
    items.length > 0
      ? make('ul.corrections', {}, items)
      : make('small', {}, 'Click a number to see its working, or to correct it.'),
    make(
      'div.row',
      {},
      lessons().length > 0 &&
        Object.assign(button('primary', 'Remember for this laboratory', askToRemember), {id: 'remember'}),
      button('link', 'Supply a missing input…', () => askForInput()),
    ),
  ];
}
