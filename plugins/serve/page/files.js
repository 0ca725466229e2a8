// Taking files in, one after another, and the list of them.
const intake = {waiting: [], done: 0, total: 0, stop: null};
const byName = (a, b) => a.name.localeCompare(b.name);

async function filesUnder(entry, inFolder = false) {
  if (inFolder && entry.name.startsWith('.')) return [];
  if (entry.isFile) return [{file: await new Promise(entry.file.bind(entry)), name: entry.fullPath.slice(1), inFolder}];
  const reader = entry.createReader();
  const found = [];
  for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length > 0;) {
    for (const inner of batch) found.push(...(await filesUnder(inner, true)));
  }
  return found.sort(byName);
}

// The items must be taken before the first await, after which the browser withdraws them.
async function dropped(transfer) {
  const items = [...transfer.items]
    .filter(item => item.kind === 'file')
    .map(item => [item.webkitGetAsEntry(), item.getAsFile()]);
  return (
    await Promise.all(items.map(([entry, file]) => (entry ? filesUnder(entry) : [{file, name: file.name}])))
  ).flat();
}

function chosen(input) {
  const files = [...input.files].map(file => ({
    file,
    name: file.webkitRelativePath || file.name,
    inFolder: !!file.webkitRelativePath,
  }));
  input.value = '';
  return files.filter(each => !each.inFolder || !each.name.includes('/.')).sort(byName);
}

async function upload({file, name, inFolder}, signal) {
  if (file.size > state.setup.most_bytes)
    throw new Error(`It is over the limit of ${state.setup.most_bytes >> 20} MB.`);
  const query = new URLSearchParams({name, in_folder: !!inFolder});
  // The files of an archive are listed as they are done.
  const watch = setInterval(attempt(reload), 1000);
  try {
    await showReview(await api('POST', inReview(`documents?${query}`), file, {signal}));
  } finally {
    clearInterval(watch);
  }
}

function showProgress(name) {
  $('progress').hidden = !name;
  $('progress-text').textContent = `Reading ${intake.done + 1} of ${intake.total}: ${name}`;
  const bar = $('progress').querySelector('progress');
  intake.done > 0 ? (bar.value = intake.done / intake.total) : bar.removeAttribute('value');
}

async function takeIn(files) {
  intake.waiting.push(...files);
  intake.total += files.length;
  if (intake.stop || files.length === 0) return;
  const {signal} = (intake.stop = new AbortController());
  const refused = [];
  try {
    await openReview();
    for (let next; !signal.aborted && (next = intake.waiting.shift()); ++intake.done) {
      showProgress(next.name);
      await upload(next, signal).catch(error => signal.aborted || refused.push(`${next.name}: ${error.message}`));
    }
  } finally {
    Object.assign(intake, {waiting: [], done: 0, total: 0, stop: null});
    showProgress('');
  }
  if (state.subject === APPLICATION) await showSubject(APPLICATION);
  if (refused.length > 0)
    showSheet(`${counted(refused.length, 'file')} not audited`, '', lines(refused), sheetButtons('Close'));
  if (signal.aborted && state.review) {
    toast('Cancelled. The files that are not listed were not audited.');
    await reload();
  }
}

function fileItem(file) {
  const name = make('b', {title: file.name}, file.name.split('/').pop());
  const remove =
    file.id !== APPLICATION &&
    make(
      'button.remove',
      {
        ariaLabel: `Remove ${file.name}`,
        onclick: attempt(async () => showReview(await api('DELETE', inReview(`documents/${file.id}`)))),
      },
      '×',
    );
  if (file.skipped)
    return make('li', {}, make('div.file.skipped', {}, name, make('small', {}, `Skipped: ${file.skipped}`)), remove);
  const item = make(
    'button.file',
    {ariaCurrent: String(file.id === state.subject), onclick: attempt(() => showSubject(file.id))},
    name,
    badge(file.verdict, file.verdict_name),
    file.undecided > 0 && make('span.count', {}, `${file.undecided} open`),
  );
  return make('li', {}, item, remove);
}

// What has findings of its own: the application, if it is one, and each document.
function subjects() {
  const {between, documents = []} = state.review ?? {};
  return [...(between ? [{...between, id: APPLICATION}] : []), ...documents.filter(file => !file.skipped)];
}

function drawFiles() {
  const skipped = state.review?.documents.filter(file => file.skipped) ?? [];
  document.body.classList.toggle('empty', subjects().length + skipped.length === 0);
  $('files').replaceChildren(...[...subjects(), ...skipped].map(fileItem));
}
