import type { Report } from '../../report/report.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { readCamera } from './camera.ts';
import { readLight } from './light.ts';
import type { FbxObject } from './objects.ts';
import { attributeOf, attributesOf, type Reading } from './reading.ts';
import { worldTransforms } from './world-transforms.ts';

const BONE_KINDS = new Set(['LimbNode', 'Limb', 'Root']);
const CURVED_KINDS = /^(Nurb|TrimNurb|Patch|Line$|Subdiv)/;
/** For each part of a transform, the switch of its limits and those of the limits themselves. */
const LIMIT_SWITCHES = ['Translation', 'Rotation', 'Scaling'].map((part) => ({
  active: `${part}Active`,
  limits: ['MinX', 'MinY', 'MinZ', 'MaxX', 'MaxY', 'MaxZ'].map((limit) => part + limit),
}));

/** Every model with its place, camera or light, still in the file's own conventions. */
export function readNodes(reading: Reading): SceneNode[] {
  const { document, hierarchy, animation } = reading;
  const worlds = worldTransforms(hierarchy, animation);
  const hidden = findHidden(reading);
  return hierarchy.models.map((model, index) => {
    const { name } = model;
    const attribute = attributeOf(model);
    const node: SceneNode = { name, parent: hierarchy.parents[index], world: worlds[index] };
    const target = linkedNode(model, 'LookAtProperty', reading);
    if (attribute.kind === 'Camera') node.camera = { ...readCamera(attribute, name, animation), target };
    if (attribute.kind === 'Light') node.light = { ...readLight(attribute, name, reading), target };
    if (BONE_KINDS.has(attribute.kind)) node.bone = true;
    if (hidden[index]) node.hidden = true;
    warnOfLosses(model, attribute, document.context.report);
    if (node.world.length > 16) warnOfUnevaluated(model, document.context.report);
    return node;
  });
}

function warnOfLosses(model: FbxObject, attribute: FbxObject, report: Report): void {
  const warn = (text: string) => report.warn('unsupported', text, model.name);
  if (CURVED_KINDS.test(attribute.kind)) {
    const what = attribute.kind === 'Line' ? 'lines' : 'NURBS or patches';
    warn(`POD has no ${what}, so it becomes an empty node. Convert it to polygons.`);
  }
  if (attribute.kind === 'LodGroup') warn('POD has no levels of detail, so all of them will show at once.');
  for (const other of attributesOf(model)) {
    if (other === attribute || !['Mesh', 'Camera', 'Light'].includes(other.kind)) continue;
    warn(
      `a POD node holds one thing, so its ${other.kind.toLowerCase()} "${other.name}" is left out. Give that a node of its own.`,
    );
  }
}

function warnOfUnevaluated({ name, properties }: FbxObject, report: Report): void {
  const isOn = (property: string): boolean => Boolean(properties.number(property));
  const warn = (what: string) =>
    report.warn('approximated', `${what} not applied. If it moves wrongly, export with Bake Animation on.`, name);
  if (LIMIT_SWITCHES.some(({ active, limits }) => isOn(active) && limits.some(isOn))) warn('its transform limits are');
  if (isOn('QuaternionInterpolate')) warn('its quaternion interpolation is');
}

/** The node that feeds a property of `model`, such as the target that it looks at. */
export function linkedNode(model: FbxObject, name: string, { hierarchy }: Reading): number | undefined {
  const link = model.links.find(({ source, property }) => property === name && source.type === 'Model');
  return link && hierarchy.indexOf.get(link.source);
}

function isEverVisible(model: FbxObject, { document, animation }: Reading): boolean {
  const { timeline } = animation;
  const visibility = animation.channel(model, 'Visibility', 1);
  const samples = timeline.reserve(visibility.varies ? 1 : 0);
  const moments = Array.from({ length: samples }, (_, sample) => timeline.timeOf(sample));
  const played = moments.filter(({ take }) => !timeline.isRest(take));
  const shown = played.filter((moment) => visibility.at(moment)[0] !== 0).length;
  if (shown > 0 && shown < played.length) {
    document.context.report.warn('unsupported', 'POD cannot animate visibility, so it is always shown.', model.name);
  }
  return shown > 0;
}

function findHidden(reading: Reading): boolean[] {
  const { document, hierarchy } = reading;
  const layers = document.all('CollectionExclusive').filter(({ properties }) => properties.number('Show') === 0);
  const onHiddenLayer = new Set(layers.flatMap(({ links }) => links.map(({ source }) => source)));
  const invisible = hierarchy.models.map(() => false);
  for (const node of hierarchy.order) {
    const model = hierarchy.models[node];
    const inherited = model.properties.number('Visibility Inheritance') !== 0 && invisible[hierarchy.parents[node]];
    invisible[node] = inherited || !isEverVisible(model, reading);
  }
  // Unlike visibility, hiding in the viewport does not reach children.
  return hierarchy.models.map(
    (model, node) => invisible[node] || model.properties.number('Show') === 0 || onHiddenLayer.has(model),
  );
}
