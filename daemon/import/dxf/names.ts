import { isUtf8 } from 'node:buffer';
import { readName } from '../common/input/read-name.ts';
import type { ImportContext } from '../importer.ts';
import type { Drawing } from './drawing.ts';

const ASIAN_PAGES: Record<string, string | undefined> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** Drawings are UTF-8 since AutoCAD 2007. Before that, they state a code page and escape whatever it lacks. */
export function nameDecoder({ variables }: Drawing, context: ImportContext): (name: string) => string {
  const page = /^ANSI_(874|93[26]|949|950|125[0-8])$/i.exec(String(variables.get('$DWGCODEPAGE')))?.[1];
  return (name) => {
    const bytes = Buffer.from(name, 'latin1');
    const text =
      page && !isUtf8(bytes)
        ? new TextDecoder(ASIAN_PAGES[page] ?? `windows-${page}`).decode(bytes)
        : readName(name, context);
    return text.replace(/\\U\+([\da-f]{4})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  };
}
