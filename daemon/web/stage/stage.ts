// The middle of the page: the view, and what lies over it.
import { framing, pictures, type Source, selection, shown, warnings } from '../state.ts';
import { Store, watchAll } from '../store.ts';
import { DEFAULT_DISPLAY } from '../view/display.ts';
import { Viewer } from '../view/viewer.ts';
import { h } from '../widgets/dom.ts';
import { activityCard } from './activity-card.ts';
import { playList, takeList } from './clip-lists.ts';
import { invitation } from './invitation.ts';
import { Timeline } from './timeline.ts';
import { toolbar } from './toolbar.ts';

const KEYS = 'Arrows orbit, Shift and arrows pan, plus and minus zoom, F frames the selection, Space plays.';
/** In pixels. A pointer that moves further is orbiting. */
const LONGEST_CLICK = 4;

export function stage(): HTMLElement {
  const canvas = h('canvas', { tabindex: 0, role: 'application', 'aria-label': '3D view', 'aria-description': KEYS });
  const overlays = [invitation(), activityCard()];
  return h('main', { class: 'stage' }, h('div', { class: 'view' }, canvas, ...overlays), ...startViewer(canvas));
}

/** Gives the view's controls. */
function startViewer(canvas: HTMLCanvasElement): HTMLElement[] {
  const display = new Store(DEFAULT_DISPLAY);
  const camera = new Store<number | undefined>(undefined);
  const look = () => ({ display: display.value, pictures: pictures.value, selected: selection.value });
  let viewer: Viewer;
  try {
    viewer = new Viewer(canvas, look());
  } catch {
    return [
      h('p', { class: 'note warn' }, 'This browser has no WebGL 2, so there is no view. Everything else works.'),
      h('div', { class: 'timeline' }, takeList()),
    ];
  }
  const timeline = new Timeline((frame) => viewer.pose(frame));
  const frameSelection = (): void => {
    camera.set(undefined);
    viewer.frameSelection();
  };

  let framed: Source | undefined;
  shown.onChange((next) => {
    viewer.show(next?.pod, next?.source !== framed);
    if (!next?.pod.model.cameras[camera.value ?? 0]) camera.set(undefined);
    framed = next?.source;
  });
  // After the watcher above, so that the new POD is there to be posed.
  const clips = playList((clip) => {
    const { frameCount = 0, fps = 0 } = shown.value?.pod.model ?? {};
    timeline.setRange(clip?.first ?? 0, clip?.last ?? Math.max(frameCount - 1, 0), fps);
  });
  watchAll([display, pictures, selection], () => viewer.setLook(look()));
  // Culling is the game's choice, but where the source was double-sided the view must not hide what it would cost.
  let culledFor: Source | undefined;
  warnings.onChange((list) => {
    if (culledFor === framed || !list.some(({ code }) => code === 'double-sided')) return;
    culledFor = framed;
    display.set({ ...display.value, cullBackFaces: true });
  });
  camera.onChange((index) => viewer.useCamera(index));
  viewer.navigation.controls.addEventListener('start', () => camera.set(undefined));

  selectByClick(canvas, viewer);
  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.toLowerCase() === 'f') frameSelection();
    else if (event.key === ' ') timeline.togglePlaying();
    else if (event.key === 'Escape') selection.set(undefined);
    else if (viewer.navigation.pressKey(event)) camera.set(undefined);
    else return;
    event.preventDefault();
  });
  framing.onChange(frameSelection);
  return [
    toolbar(display, camera, frameSelection),
    h('div', { class: 'timeline' }, takeList(), clips, timeline.element),
  ];
}

function selectByClick(canvas: HTMLCanvasElement, viewer: Viewer): void {
  let pressed = [0, 0];
  canvas.addEventListener('pointerdown', ({ offsetX, offsetY }) => {
    pressed = [offsetX, offsetY];
  });
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const moved = Math.hypot(offsetX - pressed[0], offsetY - pressed[1]);
    if (moved <= LONGEST_CLICK) selection.set(viewer.pick(offsetX, offsetY));
  });
}
