import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installFromDebian } from './install';
import { run } from './processes';

export const SCREEN = { width: 1280, height: 800 };

/** A screen with no monitor, and its mouse and keyboard, for the parts of the browser that are no web page. */
export async function startDesktop(folder: string) {
  await installFromDebian(['xvfb', 'xdotool']);
  mkdirSync(folder, { recursive: true });
  const screen = ['-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`];
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-fbdir', folder, ...screen]);
  const [number] = await once(server.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}` };
  const xdotool = (...args) => run('xdotool', args.map(String), { env });
  return {
    env,
    click: ({ x, y }) => xdotool('mousemove', x, y, 'click', 1),
    press: (keys: string) => xdotool('key', keys),
    /** The points of an area that have a colour, in reading order. */
    pointsOf(colour: number, { left = 0, top = 0, right = SCREEN.width, bottom = SCREEN.height }) {
      const dump = readFileSync(join(folder, 'Xvfb_screen0'));
      const pixels = dump.subarray(-SCREEN.width * SCREEN.height * 4);
      const points = [];
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++)
          if (pixels.readUIntLE((y * SCREEN.width + x) * 4, 3) === colour) points.push({ x, y });
      return points;
    },
    stop: () => server.kill(),
  };
}
