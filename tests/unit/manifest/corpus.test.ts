import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readInline } from '../../../src/manifest/read-declaration'
import { readManifest } from '../../../src/manifest/read-manifest'
import { covers, GROUP_KINDS } from '../../../src/permissions/kinds'
import { scanDescription } from '../../../src/permissions/scan'
import { MANIFESTS } from '../support/manifests'
import { firstQuestion, ORIGIN, scopesOf } from './reading'

/** Each entry's path, with a declaration of that entry alone. */
function entriesOf(holder, path) {
  return GROUP_KINDS.filter(({ section }) => holder?.[section]).flatMap(({ section }) =>
    Array.isArray(holder[section])
      ? holder[section].map((entry, at) => [`${path}.${section}[${at}]`, { [section]: [entry] }])
      : [[`${path}.${section}`, { [section]: holder[section] }]],
  )
}

function expectAccountedFor(bytes) {
  const json = JSON.parse(new TextDecoder().decode(bytes))
  const namespace = json.metanet ? 'metanet' : 'babbage'
  const manifest = readManifest(bytes, ORIGIN)
  const { items, ignored } = firstQuestion(manifest)
  const isOffered = (scope) =>
    scope.level === 0 || items.some(({ subject }) => covers(subject, scope))
  const lost = [
    ...entriesOf(json[namespace], namespace),
    ...entriesOf(json[namespace]?.groupPermissions, `${namespace}.groupPermissions`),
  ].filter(
    ([path, alone]) =>
      !ignored.some((entry) => path.startsWith(entry.path)) &&
      !scopesOf(readInline(alone, '')).some(isOffered),
  )
  expect(lost).toEqual([])
  const warnings = manifest.entries.flatMap(({ scope, description }) =>
    scanDescription(description, scope.amount),
  )
  expect(warnings).toEqual([])
}

test.each(MANIFESTS)(
  'each entry of $name is offered without a false warning, or named as ignored',
  ({ file }) => expectAccountedFor(readFileSync(file)),
)
