import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { readManifest } from '../../../src/manifest/read-manifest'
import { composeQuestion } from '../../../src/permissions/compose'
import { newConnection } from '../../../src/permissions/connection'
import { route } from '../../../src/permissions/routing'

export const ORIGIN = 'https://seeds.example'

export function fixture(name) {
  return readFileSync(new URL(`../../fixtures/manifests/${name}.json`, import.meta.url))
}

export const readFixture = (name) => readManifest(fixture(name), ORIGIN)

export const readJson = (json) => readManifest(Buffer.from(JSON.stringify(json)), ORIGIN)

export const readGroup = (groupPermissions) => readJson({ metanet: { groupPermissions } })

export const scopesOf = ({ entries }) => entries.map(({ scope }) => scope)

/** What the user sees when the app first asks to connect. */
export function firstQuestion(declaration) {
  const connection = newConnection({ origin: ORIGIN })
  const now = Date.UTC(2030, 0, 10)
  const chosen = route([], declaration, connection, now)
  return composeQuestion({ route: chosen, lacking: [], declaration, connection, now })
}

export function coded(code, words) {
  return expect.objectContaining({ code, message: expect.stringContaining(words) })
}
