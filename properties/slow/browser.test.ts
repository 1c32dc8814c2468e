import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { plugin, ROOT, workspace } from '../cli/workspace.ts';

const NAME = '</svg><img src=x onerror=alert(1)>';

it('shows the report offline, wide and narrow, with names as text', async () => {
  const { cwd, run, shell, write } = workspace({
    'mine.mjs': plugin('return active;', '{ balance: 0.5 }').replace('mine', NAME),
  });
  write('check.json', run('check', 'mine.mjs', 'algorithm-7', '--runs', '20', '--directed', '0', '--json').stdout);
  write('claims.json', run('claims', 'lemma-2.2', 'lemma-b.4', '--json').stdout);
  expect(
    run('report', '--html', 'report.html', '--from', 'check.json', 'claims.json', join(ROOT, 'counterexamples')).status,
  ).toBe(0);

  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  const browser = await chromium.launch({ executablePath: shell('command -v chromium').stdout.trim(), args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const address = pathToFileURL(join(cwd, 'report.html')).href;
  await page.goto(address);

  expect([requests, await page.locator('img, script').count()]).toEqual([[address], 0]);
  expect(await page.locator('h3').first().textContent()).toBe(`${NAME} is not feasible`);
  expect(await page.locator('h2').allTextContents()).toEqual([
    'Counterexamples',
    'Schemes',
    'Claimed against measured',
    'What no scheme can beat',
    'Lowest values',
    'What the generators covered',
    'The audit of the thesis',
    'Its figures, recomputed',
  ]);
  expect(await page.locator('article svg').count()).toBe(await page.locator('article').count());
  for (const width of [1280, 375]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), `${width} px`).toBeLessThanOrEqual(width);
    if (width < 640)
      expect(
        await page
          .locator('.scroll')
          .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length),
      ).toBe(0);
    expect(
      await page
        .locator('svg:visible')
        .evaluateAll((drawings) => drawings.filter((svg) => svg.getBoundingClientRect().width < 150).length),
    ).toBe(0);
  }
});
