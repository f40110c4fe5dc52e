/** The licences of the packages whose code is in the bundles, from esbuild's account of what it wrote. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { root } from './paths';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly main?: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = '='.repeat(80);

/** Packages with the same licence text share one copy of it. */
export function thirdPartyNotices(metafiles: readonly Metafile[]): string {
  const packagesByText = new Map<string, string[]>();
  for (const folder of bundledPackages(metafiles)) {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    const text = licenceText(folder, manifest);
    const title = `${manifest.name} ${manifest.version} (${manifest.license ?? 'see below'})`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), title]);
  }
  const sections = [...packagesByText].map(([text, titles]) => [RULE, ...titles, RULE, '', text, ''].join('\n'));
  return ['Symmetry Lens includes code from these packages, under these licences.\n', ...sections].join('\n');
}

function bundledPackages(metafiles: readonly Metafile[]): string[] {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => PACKAGE_FOLDER.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => resolve(root, folder));
}

function licenceText(folder: string, { name, main, license, author }: Manifest): string {
  const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  // A package that is itself a bundle names there what it holds.
  if (existsSync(join(folder, `${main}.LICENSE.txt`))) files.push(`${main}.LICENSE.txt`);
  if (files.length > 0) return files.map((file) => readFileSync(join(folder, file), 'utf8').trim()).join('\n\n');
  // A package may name the MIT licence and its author, and ship no text. The terms are the same as ours.
  const holder = typeof author === 'object' ? author.name : author;
  if (license !== 'MIT' || !holder) throw new Error(`${name} is bundled, but ships no licence text.`);
  return readFileSync(join(root, 'LICENSE'), 'utf8')
    .trim()
    .replace(/^Copyright .*/m, () => `Copyright (c) ${holder}`);
}
