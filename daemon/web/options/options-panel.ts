import { h } from '../widgets/dom.ts';
import { configurationList } from './configuration-list.ts';
import { showsPod } from './displayed.ts';
import { finishedBar } from './finished-bar.ts';
import { optionSections } from './option-sections.ts';
import { searchField } from './search.ts';

export function optionsPanel(): HTMLElement {
  const configurations = configurationList();
  showsPod.watch((value) => {
    configurations.hidden = value;
  });
  const parts = [finishedBar(), configurations, searchField(), optionSections()];
  return h('aside', { class: 'settings', 'aria-label': 'Options' }, ...parts);
}
