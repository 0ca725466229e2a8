// The document: its pages on paper or as read, with every number marked by its role and status.
const view = {key: '', zoom: 1, marks: new Map(), pictures: [], watcher: null};

const numberOf = id => state.shown.numbers.find(number => number.number === id);
const claimOf = number => state.shown.claims[number.claim];
const kindOf = number => claimOf(number)?.status ?? (number.role === 'result' ? 'unverifiable' : number.role);
const numberAt = place =>
  state.shown?.numbers.find(
    number => number.page === place.page && number.line === place.line && number.begin === place.begin,
  );

function markOf(number, text) {
  const meaning = number.quantity ? meaningInWords(number) : ROLES[number.role];
  const label = [number.text, meaning, claimOf(number)?.status_name].filter(Boolean).join(' · ');
  const mark = make(
    `button.n.${kindOf(number)}`,
    {title: label, ariaLabel: label, onclick: () => inspect(number)},
    text,
  );
  const isCorrected = number.corrected || state.shown.corrections.numbers.some(each => each.number === number.number);
  mark.classList.toggle('corrected', isCorrected);
  view.marks.set(number.number, mark);
  return mark;
}

function placeOn(element, [left, top, right, bottom], [width, height]) {
  const share = (points, whole) => `${(100 * points) / whole}%`;
  Object.assign(element.style, {
    left: share(left, width),
    top: share(top, height),
    width: share(right - left, width),
    height: share(bottom - top, height),
  });
  return element;
}

function runsOf(runs, numbers) {
  return runs.map(run =>
    typeof run === 'string' ? run : numbers.has(run[1]) ? markOf(numbers.get(run[1]), run[0]) : run[0],
  );
}

// Empty cells are not listed, and are put back so that the others keep their columns.
function tableOf(cells, numbers) {
  const [rows, columns] = [0, 1].map(axis =>
    cells.reduce((most, cell) => Math.max(most, cell.at[axis] + cell.span[axis]), 0),
  );
  const starts = new Map(cells.map(cell => [String(cell.at), cell]));
  const filledTo = Array(columns).fill(0);
  const cellAt = (row, column) => {
    const cell = starts.get(`${row},${column}`);
    if (!cell) return filledTo[column] <= row && make('td');
    filledTo.fill(row + cell.span[0], column, column + cell.span[1]);
    return make('td', {rowSpan: cell.span[0], colSpan: cell.span[1]}, runsOf(cell.text, numbers));
  };
  const table = make('table.as-read');
  for (let row = 0; row < rows; ++row)
    table.append(
      make(
        'tr',
        {},
        filledTo.map((_, column) => cellAt(row, column)),
      ),
    );
  return table;
}

function fillTyped(sheet, page, numbers) {
  sheet.replaceChildren();
  for (const block of page.blocks)
    sheet.append(block.cells ? tableOf(block.cells, numbers) : make('p', {}, runsOf(block.line, numbers)));
  if (page.blocks.length === 0) sheet.append(make('small', {}, 'No number was read on this page.'));
  if (page.cut) sheet.append(make('small', {}, 'The rest is too long to show. It has been audited.'));
}

async function loadPicture(sheet, id, number) {
  try {
    const src = URL.createObjectURL(await (await ask('GET', inReview(`documents/${id}/pages/${number}`))).blob());
    view.pictures.push(src);
    sheet.prepend(make('img', {src, alt: `Page ${number}`}));
  } catch (error) {
    sheet.prepend(make('p.problem', {}, `${error.message} "As read" shows its text.`));
  }
}

// A page is drawn once it has stayed near the screen for a moment, and not while it is scrolled past.
function drawWhenSeen(id) {
  const seen = entries =>
    entries.forEach(({target, isIntersecting}) => {
      clearTimeout(target.timer);
      if (!isIntersecting) return;
      target.timer = setTimeout(() => {
        watcher.unobserve(target);
        if (target.isConnected) loadPicture(target, id, target.dataset.page);
      }, 60);
    });
  const watcher = new IntersectionObserver(seen, {root: $('scroller'), rootMargin: '400px'});
  return watcher;
}

function layOut(onPaper) {
  view.watcher?.disconnect();
  view.pictures.splice(0).forEach(URL.revokeObjectURL);
  $('pages').replaceChildren();
  if (!state.shown) return;
  view.watcher = drawWhenSeen(state.shown.id);
  for (const page of state.shown.pages) {
    const sheet = make(onPaper && page.size ? 'div.paper' : 'div.typed');
    sheet.dataset.page = page.number;
    if (sheet.matches('.paper')) {
      sheet.style.aspectRatio = page.size[0] / page.size[1];
      view.watcher.observe(sheet);
    }
    const title = page.sheet
      ? `Sheet ${page.sheet}`
      : `${state.shown.name.split('/').pop()}, page ${page.number} of ${state.shown.pages.length}`;
    $('pages').append(make('small', {}, title), sheet);
  }
  if (state.shown.pages.length === 0) $('pages').append(make('small', {}, 'This file has no pages to show.'));
  $('scroller').scrollTop = 0;
}

const sheetOf = number => $('pages').querySelector(`[data-page="${Number(number)}"]`);

// The pictures and the scroll position outlast a new audit of the same document.
function drawPages() {
  const hasPaper = !!state.shown?.pages.some(page => page.size);
  const onPaper = hasPaper && $('form').querySelector(':checked').value === 'paper';
  $('form').hidden = !hasPaper;
  const key = `${state.review?.id} ${state.shown?.id} ${onPaper}`;
  if (key !== view.key) layOut(onPaper);
  view.key = key;
  view.marks.clear();
  if (!state.shown) return;
  $('pages')
    .querySelectorAll('.paper .n')
    .forEach(mark => mark.remove());
  const numbers = new Map(state.shown.numbers.map(number => [number.number, number]));
  const sheets = [...$('pages').querySelectorAll('[data-page]')];
  state.shown.pages.forEach((page, at) => sheets[at].matches('.typed') && fillTyped(sheets[at], page, numbers));
  for (const number of onPaper ? state.shown.numbers : []) {
    const size = state.shown.pages[number.page - 1]?.size;
    if (size && number.box) sheets[number.page - 1].append(placeOn(markOf(number), number.box, size));
  }
}

function highlight(kind, ids) {
  $('pages')
    .querySelectorAll(`.${kind}`)
    .forEach(mark => mark.classList.remove(kind));
  for (const id of ids) view.marks.get(id)?.classList.add(kind);
}

// Rings a number, and the numbers that it was worked from.
function ring(number) {
  $('pages').querySelector('.spot')?.remove();
  highlight('chosen', number ? [number.number] : []);
  highlight('source', number?.from ?? []);
}

function bringIntoView(element) {
  const [box, frame] = [element, $('scroller')].map(each => each.getBoundingClientRect());
  const isWellIn =
    box.top > frame.top + 60 && box.bottom < frame.bottom - 60 && box.left > frame.left && box.right < frame.right;
  if (!isWellIn) element.scrollIntoView({block: 'center', inline: 'nearest'});
}

function goTo(place) {
  const number = numberAt(place);
  const sheet = sheetOf(place.page);
  ring(number);
  if (view.marks.has(number?.number)) return bringIntoView(view.marks.get(number.number));
  if (!place.box || !sheet?.matches('.paper')) return sheet?.previousElementSibling.scrollIntoView();
  bringIntoView(sheet.appendChild(placeOn(make('span.spot'), place.box, state.shown.pages[place.page - 1].size)));
}

function zoomBy(factor) {
  const scroller = $('scroller');
  const middle = (scroller.scrollTop + scroller.clientHeight / 2) / scroller.scrollHeight;
  view.zoom = Math.min(3, Math.max(0.5, view.zoom * factor));
  $('pages').style.setProperty('--zoom', view.zoom);
  scroller.scrollTo(
    (scroller.scrollWidth - scroller.clientWidth) / 2,
    middle * scroller.scrollHeight - scroller.clientHeight / 2,
  );
}
