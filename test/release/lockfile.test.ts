import { expect, test } from 'vitest';
import { packages } from '../../package-lock.json';

test('the lockfile pins every package by checksum and names no registry', () => {
  const dependencies = Object.entries(packages).filter(([path]) => path !== '');
  expect(dependencies.length).toBeGreaterThan(0);
  expect(dependencies.filter(([, entry]) => 'resolved' in entry || !entry.integrity).map(([path]) => path)).toEqual([]);
});
