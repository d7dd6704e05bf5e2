import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import keywardConfig from '../vite.config'

const inBench = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export const KEYWARD = inBench('../dist/chromium')
export const REFERENCE = inBench('../dist/bench')

const ENTRIES = ['worker', 'provider', 'relay', 'prompt', 'set-up']
  .map((name) => `reference/${name}.ts`)
  .concat('page/app.ts', 'page/flood.ts')

/**
 * The reference is minified by the same bundler, with one copy of the SDK. Its worker is a module
 * that loads all its code at its start, where Keyward's is a classic script that loads on demand.
 */
export async function buildBoth(): Promise<void> {
  await import('../scripts/build')
  await build({
    configFile: false,
    root: inBench('reference'),
    logLevel: 'error',
    resolve: keywardConfig.resolve,
    build: {
      outDir: REFERENCE,
      emptyOutDir: true,
      modulePreload: false,
      rolldownOptions: { input: ENTRIES.map(inBench), output: { entryFileNames: '[name].js' } },
    },
  })
}
