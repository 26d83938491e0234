import { options } from '../state.ts';
import { watchAll } from '../store.ts';
import { button, iconButton } from '../widgets/buttons.ts';
import { fill, h } from '../widgets/dom.ts';
import { chooseFile } from '../widgets/file-dialog.ts';
import { icon } from '../widgets/icons.ts';
import { attempt } from '../widgets/toast.ts';
import {
  CURRENT,
  configurations,
  exportConfiguration,
  importConfiguration,
  load,
  loaded,
  OPTIONS_EXTENSIONS,
  remove,
  rename,
  saveAs,
  setAsCurrent,
  unsaved,
} from './configuration-actions.ts';

interface Row {
  /** Nothing stands for the unsaved changes. */
  name: string | undefined;
  label: string;
  current?: boolean;
  preset?: boolean;
  description?: string;
}

const UNSAVED: Row = { name: undefined, label: 'Unsaved changes' };
const UNNAMED: Row = { name: CURRENT, label: 'Last used', current: true, description: 'As a dialog last left them' };

function rows(): Row[] {
  const stored = configurations.value.map((entry): Row => ({ ...entry, label: entry.name }));
  const sorted = [...stored.filter(({ preset }) => !preset), ...stored.filter(({ preset }) => preset)];
  return [...(unsaved.value ? [UNSAVED] : []), ...(stored.some(({ current }) => current) ? [] : [UNNAMED]), ...sorted];
}

/** Acts on the loaded configuration only if it is the user's own. */
function withOwn(action: (name: string) => void): void {
  const own = configurations.value.find(({ name, preset }) => name === loaded.value && !preset);
  if (own) action(own.name);
}

export function configurationList(): HTMLElement {
  const list = h('div', { class: 'choices', role: 'radiogroup', 'aria-label': 'Configurations', onkeydown });
  const summary = h('span', { class: 'loaded' });
  const use = button('Set as current', setAsCurrent, { tip: 'Hosts export with the current options' });
  const forOwn = [
    iconButton('rename', 'Rename', () => withOwn(rename)),
    iconButton('delete', 'Delete', () => withOwn(remove)),
  ];
  const actions = [
    button('Save as…', saveAs),
    use,
    h('span', { class: 'spacer' }),
    ...forOwn,
    iconButton('import', 'Import from a file', askAndImport),
    iconButton('export', 'Export to a file', exportConfiguration),
  ];

  const revealChosen = () => list.querySelector(':checked')?.parentElement?.scrollIntoView({ block: 'nearest' });

  watchAll([configurations, loaded, unsaved], () => {
    const hadFocus = list.contains(document.activeElement);
    const chosen = rows().find(({ name }) => name === loaded.value);
    const radio = fill(list, ...rows().map(choice)).querySelector<HTMLElement>(':checked');
    revealChosen();
    if (hadFocus) radio?.focus();
    summary.textContent = chosen?.label ?? '';
    use.disabled = chosen?.current === true;
    for (const action of forOwn) action.disabled = chosen?.preset !== false;
  });
  const heading = h('summary', {}, icon('chevron'), h('h2', {}, 'Configurations'), summary);
  return h(
    'details',
    { class: 'configurations', ontoggle: revealChosen },
    heading,
    list,
    h('div', { class: 'line' }, ...actions),
  );
}

function choice({ name, label, current, preset, description }: Row): HTMLElement {
  const onchange = () => attempt(() => (name === undefined ? options.set(unsaved.value ?? options.value) : load(name)));
  return h(
    'label',
    { class: name === undefined && 'unsaved', 'data-tip': description, ondblclick: () => withOwn(rename) },
    h('input', { type: 'radio', name: 'configuration', checked: name === loaded.value, onchange }),
    h('span', { class: 'name' }, label),
    current && h('span', { class: 'tag good' }, 'current'),
    preset && h('span', { class: 'faint' }, 'preset'),
  );
}

function onkeydown(event: KeyboardEvent): void {
  if (event.key === 'F2') withOwn(rename);
  if (event.key === 'Delete') withOwn(remove);
}

async function askAndImport(): Promise<void> {
  const path = await chooseFile({ title: 'Import options', extensions: [...OPTIONS_EXTENSIONS, '.pod'] });
  if (path) await importConfiguration(path);
}
