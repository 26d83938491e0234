// The lists beside the timeline: which of a model's clips to convert, and which of a POD's to play.
import { Clips } from '../../options/options.ts';
import type { PodClip } from '../../pod/clip-table.ts';
import { options, shown, take, takes } from '../state.ts';
import { watchAll } from '../store.ts';
import { fill, h } from '../widgets/dom.ts';

/** The take belongs to the model, so it is no option and no configuration keeps it. */
export function takeList(): HTMLSelectElement {
  const tip = 'The clip to export. To export them all, choose that under Clips, at the top left.\n--take';
  const list = h('select', { 'aria-label': 'Clip to export', 'data-tip': tip });
  list.addEventListener('change', () => take.set(list.value));
  watchAll([takes, options], () => {
    const { eClips, sClipNames, sClipRanges, bExportAnimations } = options.value;
    const optionsChoose = bExportAnimations && !sClipRanges && (eClips !== Clips.current || sClipNames !== '');
    if (optionsChoose) take.set('');
    list.hidden = optionsChoose || takes.value.length < 2;
    const items = takes.value.map((name) => h('option', { value: name }, name));
    fill(list, h('option', { value: '' }, 'The current clip'), ...items).value = take.value;
  });
  return list;
}

/** `onChoose` gets `undefined` for all frames, and is called again for each POD that is shown. */
export function playList(onChoose: (clip: PodClip | undefined) => void): HTMLSelectElement {
  const list = h('select', { 'aria-label': 'Clip to play', 'data-tip': 'The clips in the POD' });
  let clips: PodClip[] = [];
  const chosen = (): PodClip | undefined => clips[list.selectedIndex - 1];
  list.addEventListener('change', () => onChoose(chosen()));
  shown.watch((next) => {
    const earlier = chosen()?.name;
    clips = next?.pod.model.clips ?? [];
    list.hidden = clips.length === 0;
    const items = clips.map((clip) => {
      const place = clip.suffix ? 'in a file of its own' : `${clip.first}–${clip.last}`;
      return h('option', { value: clip.name, disabled: clip.suffix !== undefined }, `${clip.name} (${place})`);
    });
    fill(list, h('option', { value: '' }, 'All frames'), ...items);
    list.selectedIndex = 1 + clips.findIndex(({ name, suffix }) => name === earlier && !suffix);
    onChoose(chosen());
  });
  return list;
}
