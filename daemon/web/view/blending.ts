import {
  AddEquation,
  type BlendingDstFactor,
  type BlendingEquation,
  Color,
  ConstantAlphaFactor,
  ConstantColorFactor,
  CustomBlending,
  DstAlphaFactor,
  DstColorFactor,
  type MaterialParameters,
  MaxEquation,
  MinEquation,
  OneFactor,
  OneMinusConstantAlphaFactor,
  OneMinusConstantColorFactor,
  OneMinusDstAlphaFactor,
  OneMinusDstColorFactor,
  OneMinusSrcAlphaFactor,
  OneMinusSrcColorFactor,
  ReverseSubtractEquation,
  SrcAlphaFactor,
  SrcColorFactor,
  SubtractEquation,
  ZeroFactor,
} from 'three';
import type { PodMaterial } from '../../pod/model.ts';

/** By OpenGL's numbers, which POD stores. */
const FACTORS = new Map<number, BlendingDstFactor>([
  [0, ZeroFactor],
  [1, OneFactor],
  [0x300, SrcColorFactor],
  [0x301, OneMinusSrcColorFactor],
  [0x302, SrcAlphaFactor],
  [0x303, OneMinusSrcAlphaFactor],
  [0x304, DstAlphaFactor],
  [0x305, OneMinusDstAlphaFactor],
  [0x306, DstColorFactor],
  [0x307, OneMinusDstColorFactor],
  [0x8001, ConstantColorFactor],
  [0x8002, OneMinusConstantColorFactor],
  [0x8003, ConstantAlphaFactor],
  [0x8004, OneMinusConstantAlphaFactor],
]);
const EQUATIONS = new Map<number, BlendingEquation>([
  [0x8007, MinEquation],
  [0x8008, MaxEquation],
  [0x800a, SubtractEquation],
  [0x800b, ReverseSubtractEquation],
]);

/** A texture's alpha shows only where the POD asks for blending, and then by the POD's own functions. */
export function blendingOf({ opacity, blending }: PodMaterial): MaterialParameters {
  // The original leaves the switch off beside an opacity, for the game to act on.
  if ((blending.flags & 1) === 0) return { opacity, transparent: opacity < 1 };
  const [source, , destination, , equation] = blending.functions;
  const [red, green, blue, alpha] = blending.colour;
  const blendSrc = FACTORS.get(source) ?? OneFactor;
  const blendDst = FACTORS.get(destination) ?? ZeroFactor;
  return {
    opacity,
    transparent: true,
    // A game sorts what it blends. The view cannot, so what is clear must not hide what is behind it.
    alphaTest: blendSrc === SrcAlphaFactor ? 0.02 : 0,
    blending: CustomBlending,
    blendSrc,
    blendDst,
    blendEquation: EQUATIONS.get(equation) ?? AddEquation,
    blendColor: new Color(red, green, blue),
    blendAlpha: alpha,
    // The canvas's own alpha only says how much of the page shows through.
    blendSrcAlpha: OneFactor,
    blendDstAlpha: OneMinusSrcAlphaFactor,
    blendEquationAlpha: AddEquation,
  };
}
