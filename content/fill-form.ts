/** Put into a page's isolated world when the user asks to fill its form, and never before. */
import type { FormRequest, FormScope } from '../src/fill/form'
import { fill } from './fill/filling'
import { type Found, find, stillThere } from './fill/found'

let latest: { look: string; found: Found[] } | undefined

async function answer(request: FormRequest): Promise<Found[] | undefined> {
  if (request.step === 'look') latest = { look: request.look, found: find() }
  if (latest?.look !== request.look) return undefined
  if (request.step === 'fill') return fill(latest.found, request.entries)
  return request.step === 'check' ? stillThere(latest.found) : latest.found
}

const scope: FormScope & object = globalThis
scope.keywardForm = async (request) => {
  const fields = (await answer(request))?.map(({ field }) => field)
  return fields && { origin: window.origin, fields }
}
