import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

function manifestsIn(folder) {
  if (existsSync(join(folder, 'manifests'))) return manifestsIn(join(folder, 'manifests'))
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'))
  if (names.length === 0) throw new Error(`${folder} holds no manifests.`)
  return names.map((name) => ({ name, file: join(folder, name) }))
}

/** Our own fixtures, and real apps' manifests when KEYWARD_CORPUS names a folder of them. */
export const MANIFESTS = [join(import.meta.dirname, '../../fixtures'), process.env.KEYWARD_CORPUS]
  .filter(Boolean)
  .flatMap(manifestsIn)
