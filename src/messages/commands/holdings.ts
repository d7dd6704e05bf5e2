import { z } from 'zod'
import type {
  CertificateView,
  Certifier,
  Paged,
  Standing,
  TokensView,
  Trust,
} from '../../holdings/views'
import { MAX_THRESHOLD, MAX_TRUST } from '../limits'
import { isTrustworthy, parseUrl } from '../origins'
import { nothing, publicKey } from '../schemas'

function isSecureOrigin(text: string): boolean {
  const url = parseUrl(text)
  return url?.origin === text && isTrustworthy(url)
}

function upTo(most: number): z.ZodInt {
  const problem = `enter a whole number from 1 to ${most}`
  return z.int(problem).min(1, problem).max(most, problem)
}

const certifier = z.object({
  origin: z.string().refine(isSecureOrigin, 'must be an https origin'),
  publicKey,
  name: z.string().min(1),
  note: z.string(),
  icon: z.string().optional(),
})

const certificateName = z.object({
  certifier: z.string(),
  type: z.string(),
  serialNumber: z.string(),
})

const page = z.int().min(0)

export const holdingCommands = {
  /** The page to show of each basket, by its name, where it is not the first. */
  tokens: z.object({ pages: z.array(z.tuple([z.string(), page])) }),
  certificates: z.object({ page }),
  /** Asks the network about these revocation outpoints, and changes nothing. */
  certificateStandings: z.object({ outpoints: z.array(z.string()) }),
  /** Also forgets to whom it was shown. */
  removeCertificate: certificateName,
  trust: nothing,
  /** Reads the domain's manifest, and changes nothing. */
  findCertifier: z.object({ domain: z.string() }),
  /** Takes the certifier as it was found, so that the key stored is the key that the user saw. */
  addCertifier: z.object({ certifier, trust: upTo(MAX_TRUST) }),
  setCertifierTrust: z.object({ publicKey, trust: upTo(MAX_TRUST) }),
  removeCertifier: z.object({ publicKey }),
  setTrustThreshold: z.object({ threshold: upTo(MAX_THRESHOLD) }),
}

export interface HoldingResults {
  tokens: TokensView
  certificates: Paged<CertificateView>
  certificateStandings: Standing[]
  trust: Trust
  findCertifier: Certifier
}
