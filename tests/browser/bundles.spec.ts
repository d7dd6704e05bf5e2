import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import { MAX_SCRIPT_BYTES, pageScripts, scriptBytes } from '../../bench/page-scripts'

const read = (path: string) => readFileSync(`dist/chromium/${path}`, 'utf8')

/** Texts that survive minifying. */
const MARKS = { zod: 'ZodError', curve: 'fffffffefffffc2f', engine: 'proven_tx_reqs' }

function marksIn(code: string) {
  return Object.keys(MARKS).filter((name) => code.includes(MARKS[name]))
}

test('only the worker holds zod, the curve and the engine, and it starts without the engine', () => {
  const scriptsOf = (entry: string) =>
    read(entry)
      .match(/assets\/[\w.-]+\.js/g)
      .map(read)
      .join()
  const chunks = readdirSync('dist/chromium/worker').map((name) => read(`worker/${name}`))
  expect(marksIn(read('worker.js'))).toEqual(['zod', 'curve'])
  expect(marksIn(chunks.join())).toContain('engine')
  expect(marksIn(scriptsOf('popup/index.html'))).toEqual([])
  expect(marksIn(pageScripts('dist/chromium').map(read).join())).toEqual([])
})

test('a page gets at most 12 kB of script, with the privacy signal on', () => {
  expect(pageScripts('dist/chromium')).toHaveLength(5)
  expect(scriptBytes('dist/chromium')).toBeLessThanOrEqual(MAX_SCRIPT_BYTES)
})
