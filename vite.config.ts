import { fileURLToPath } from 'node:url'
import { crx, defineManifest } from '@crxjs/vite-plugin'
import { build, defineConfig, type Plugin } from 'vite'
import manifest from './manifest.json' with { type: 'json' }
import { chunkedWorker } from './scripts/chunked-worker.ts'

/** The worker registers or injects these. crxjs would also let every site fetch them. */
const ON_DEMAND = ['signal-page', 'signal-frame', 'fill-form', 'desktop-ports']

function onDemandScripts(): Plugin {
  return {
    name: 'on-demand-scripts',
    async writeBundle({ dir }) {
      for (const name of ON_DEMAND) {
        await build({
          configFile: false,
          publicDir: false,
          logLevel: 'warn',
          build: {
            outDir: dir,
            emptyOutDir: false,
            rolldownOptions: {
              input: `content/${name}.ts`,
              output: { format: 'iife', entryFileNames: `content/${name}.js` },
            },
          },
        })
      }
    },
  }
}

// The engine requires the SDK as CommonJS; without this the SDK is bundled twice.
const resolve = {
  alias: [{ find: /^@bsv\/sdk$/, replacement: fileURLToPath(import.meta.resolve('@bsv/sdk')) }],
}

const { background, ...withoutWorker } = manifest

/** A build of its own, so the list of licences asks it for its modules. */
export const worker = chunkedWorker(background.service_worker, resolve)

export default defineConfig({
  plugins: [
    crx({
      // JSON widens literals such as "module" to string.
      manifest: defineManifest(withoutWorker as Parameters<typeof defineManifest>[0]),
      // The default loader is asynchronous, which would let the page's first script run first.
      contentScripts: { standaloneFiles: manifest.content_scripts.flatMap(({ js }) => js) },
    }),
    onDemandScripts(),
    worker,
  ],
  resolve,
  build: { outDir: 'dist/chromium', modulePreload: false },
})
