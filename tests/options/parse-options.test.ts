import { describe, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import {
  dialogValues,
  embeddedOptionsText,
  formatOptionsText,
  formatOptionsYaml,
} from '../../daemon/options/text/format-options.ts';
import { parseOptionsText, parseOptionValues } from '../../daemon/options/text/parse-options.ts';
import { parseOptionsYaml } from '../../daemon/options/text/parse-yaml.ts';
import { Report } from '../../daemon/report/report.ts';
import { forAnyOptions } from './arbitrary.ts';

const reading = (parse, name) => (text) => {
  const report = new Report();
  return { values: parse(text, name, report), warnings: report.warnings.map(({ message }) => message) };
};
const readText = reading(parseOptionsText, 'a.txt');
const readYaml = reading(parseOptionsYaml, 'a.yaml');
const cleanly = (values) => ({ values, warnings: [] });

describe('key=value', () => {
  test.each([
    ['CRLF and blank lines', '\r\nbIndexed=0\r\n\r\nfTangentSpaceVtxSplit=0.5\r\n'],
    ['CR alone', 'bIndexed=0\rfTangentSpaceVtxSplit=0.5'],
    ['spaces', ' bIndexed = 0 \n\tfTangentSpaceVtxSplit\u00a0=\t0.5'],
    ['any letter case', 'BINDEXED=False\nftangentspacevtxsplit=5E-1'],
    ['a decimal comma', 'bIndexed=0\nfTangentSpaceVtxSplit=5,000000e-001'],
    ['comments', '[Options]\n# a=b\n; c\n// d\nbIndexed=0 # why\nfTangentSpaceVtxSplit=.5'],
    ['full-width digits', 'bIndexed=０\nfTangentSpaceVtxSplit=０．５'],
    ['quotes', 'bIndexed="0"\nfTangentSpaceVtxSplit="0,5"'],
    ['a closing NUL', 'bIndexed=0\nfTangentSpaceVtxSplit=0.5\n\0'],
    ['no separators', 'bIndexed=0fTangentSpaceVtxSplit=0.5'],
    ['no separators in lower case', 'bindexed=0ftangentspacevtxsplit=0.5\r\n'],
    ['readable names', 'indexed=off\ntangent-split=0.5\nexportSplines=1'],
  ])('reads %s', (_, text) => {
    expect(readText(text)).toEqual(cleanly({ bIndexed: false, fTangentSpaceVtxSplit: 0.5 }));
  });

  test('reads old keys, and 0 as OpenGL', () => {
    expect(readText('dwBoneLimit=8\nexportVertexColor=1\nexportControllers=0\ncS=0').values).toEqual({
      uiBoneLimit: 8,
      'sVcOptCol.bExport': true,
      bExportAnimations: false,
      cS: 2,
    });
  });

  test('a UV set with no switch follows its mask', () => {
    const lines = ['[0].nEnable=128', '[1].nEnable=131', '[2].nEnable=131', '[2].bExport=0'];
    const { values } = readText(lines.map((line) => `psVcOptUVW${line}`).join('\n'));
    expect([0, 1, 2].map((set) => values[`psVcOptUVW[${set}].bExport`])).toEqual([false, true, false]);
  });

  test('with no separators, a path ends at the next key, and an unknown key at its number', () => {
    const { values, warnings } = readText(
      'cS=1bNewer=0sClPostArgs=-cs=ogl %PODsMergeSrc=C:/a b.podsScriptFile=uiStaticFrame=3',
    );
    expect(values).toEqual({
      cS: 1,
      sClPostArgs: '-cs=ogl %POD',
      sMergeSrc: 'C:/a b.pod',
      sScriptFile: '',
      uiStaticFrame: 3,
    });
    expect(warnings).toEqual([expect.stringContaining('"bNewer" is not an option')]);
  });

  test("a command's arguments are kept whole", () => {
    const args = '"a b" cS=1 # bIndexed=0 "c"';
    expect(readText(`sClPostArgs=${args}`)).toEqual(cleanly({ sClPostArgs: args }));
  });

  test('warns of what it skips', () => {
    expect(readText('My settings\nbFlipTexturV=1\nbIndexed=1\nbIndexed=0')).toEqual({
      values: { bIndexed: false },
      warnings: [
        'a.txt, line 1: "My settings" is not of the form key=value. It was skipped.',
        'a.txt, line 2: "bFlipTexturV" is not an option. Did you mean bFlipTextureV? It was skipped.',
        'a.txt, line 4: bIndexed was given another value earlier; this one is used.',
      ],
    });
  });

  test.each([
    ['eTriSort=PVRTTriStrp', 'eTriSort cannot be "PVRTTriStrp". Did you mean PVRTTriStrip? It takes one of None,'],
    ['bIndexed=2', 'bIndexed cannot be "2". It takes 0 or 1.'],
    ['bIndexed=', 'bIndexed has no value.'],
    ['bIndexed 0', '"bIndexed 0" is not of the form key=value.'],
    ['uiBoneLimit=-1', 'uiBoneLimit cannot be "-1". It takes a whole number from 0 to 65535.'],
    ['uiBoneLimit=2.5', 'uiBoneLimit cannot be "2.5".'],
    ['uiStaticFrame=1,000', 'uiStaticFrame cannot be "1,000".'],
    ['uiPadDataTo=3', 'uiPadDataTo cannot be "3". It takes one of 1, 2, 4.'],
    ['uiPadDataTo=-4', 'uiPadDataTo cannot be "-4".'],
    ['fTangentSpaceVtxSplit=1.5', 'fTangentSpaceVtxSplit cannot be "1.5". It takes a number from -1 to 1.'],
    ['fTangentSpaceVtxSplit=NaN', 'fTangentSpaceVtxSplit cannot be "NaN".'],
    ['sVcOptPos.eType=20', 'sVcOptPos.eType cannot be "20".'],
    ['sVcOptPos.nEnable=xyzwx', 'sVcOptPos.nEnable cannot be "xyzwx".'],
  ])('refuses %s', (line, message) => {
    expect(() => readText(`cS=2\n${line}`)).toThrow(`a.txt, line 2: ${message}`);
  });

  test('refuses a file of another kind', () => {
    expect(() => readText('v 0 0 0\nv 1 0 0')).toThrow('Is this an options file?');
    expect(() => readText('<?xml version="1.0"?>\n<COLLADA version="1.4"/>')).toThrow('Is this an options file?');
  });
});

describe('YAML', () => {
  test('takes names, keys, groups, lists and aliases', () => {
    const text =
      'flip-v: yes\nuiBoneLimit: 12\nnormal: {type: &t byteN, components: [x, z, -y]}\ntangent-type: *t\nmerge-source:';
    expect(readYaml(text)).toEqual(
      cleanly({
        bFlipTextureV: true,
        uiBoneLimit: 12,
        'sVcOptNor.eType': 14,
        'sVcOptNor.nEnable': 0x4142087,
        'sVcOptTan.eType': 14,
        sMergeSrc: '',
      }),
    );
  });

  test('an empty file changes nothing', () => {
    for (const text of ['', '# nothing\n', '---\n']) expect(readYaml(text)).toEqual(cleanly({}));
  });

  test('names the line of each fault', () => {
    expect(readYaml('skin: true\nflipp-v: true').warnings).toEqual([
      expect.stringMatching(/line 2: .*Did you mean flip-v\?/),
    ]);
    expect(() => readYaml('\nnormal-type: flaot')).toThrow(
      'a.yaml, line 2: normal-type cannot be "flaot". Did you mean float?',
    );
    expect(() => readYaml('skin: true\nmerge-source: "C:\\Users"')).toThrow(/line 2: .*single quotes/);
    expect(() => readYaml('post-arguments: "a\\nb"')).toThrow('one line of text');
    expect(() => readYaml('bIndexed=0')).toThrow('"name: value"');
  });
});

describe('writing', () => {
  test('text, YAML and a dialog each give back what was put in', () => {
    forAnyOptions((options) => {
      expect(readText(formatOptionsText(options))).toEqual(cleanly(options));
      expect(readText(formatOptionsText(options).replaceAll('\n', ''))).toEqual(cleanly(options));
      expect(readYaml(formatOptionsYaml(options))).toEqual(cleanly(options));
      expect(parseOptionValues(dialogValues(options))).toEqual(options);
    });
  });

  test('embedded options hold no path or command, and read back to themselves', () => {
    forAnyOptions((options) => {
      const embedded = readText(embeddedOptionsText(options)).values;
      expect(
        Object.values(embedded)
          .filter((value) => typeof value === 'string')
          .join(''),
      ).toBe('');
      expect(embedded).toMatchObject({ bUsePostExportCL: false, bDisplayInShaman: false, bExportUserData: false });
      expect(embeddedOptionsText({ ...DEFAULT_OPTIONS, ...embedded })).toBe(embeddedOptionsText(options));
    });
  });

  test('embedded options do not depend on how a mask was spelt', () => {
    expect(embeddedOptionsText({ ...DEFAULT_OPTIONS, 'sVcOptPos.nEnable': 135 })).toBe(
      embeddedOptionsText(DEFAULT_OPTIONS),
    );
  });
});

test("a program's unknown key or odd value is an error", () => {
  expect(() => parseOptionValues({ bIndexd: true })).toThrow('"bIndexd" is not an option. Did you mean bIndexed?');
  expect(() => parseOptionValues({ bIndexed: [1] })).toThrow('bIndexed cannot be "[1]"');
});
