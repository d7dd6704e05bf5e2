import { untilChecked } from '../coins/settled'
import { certificatePage, removeCertificate } from '../holdings/certificates'
import { findCertifier } from '../holdings/find-certifier'
import { standingsOf } from '../holdings/revocation'
import { appsByBasket, tokensView } from '../holdings/tokens'
import {
  changeTrust,
  refuseBorrowedKey,
  trustOf,
  withCertifier,
  withoutCertifier,
  withTrustIn,
} from '../holdings/trust'
import type { holdingCommands } from '../messages/commands/holdings'
import { type Handlers, unlocked } from './handler'

export const holdingHandlers: Handlers<keyof typeof holdingCommands> = {
  tokens: unlocked(async ({ pages }, { account, host, preferences }) => {
    await untilChecked(account)
    const connections = await account.connections.list()
    const unblocked = connections.filter(({ app }) => !preferences.isBlocked(app))
    const apps = appsByBasket(unblocked, host.now())
    return account.withEngine((engine) => tokensView(engine, apps, new Map(pages)))
  }),
  certificates: unlocked(({ page }, { account }) => certificatePage(account, page)),
  certificateStandings: unlocked(({ outpoints }, { account }) =>
    standingsOf(account.chain, outpoints),
  ),
  removeCertificate: unlocked((name, { account }) => removeCertificate(account, name)),
  trust: unlocked((_, { account }) => trustOf(account)),
  findCertifier: unlocked(async ({ domain }, { account, host }) => {
    const certifier = await findCertifier(domain, host.fetch)
    refuseBorrowedKey(await trustOf(account), certifier)
    return certifier
  }),
  addCertifier: unlocked(({ certifier, trust }, { account }) =>
    changeTrust(account, (old) => withCertifier(old, { ...certifier, trust })),
  ),
  setCertifierTrust: unlocked(({ publicKey, trust }, { account }) =>
    changeTrust(account, (old) => withTrustIn(old, publicKey, trust)),
  ),
  removeCertifier: unlocked(({ publicKey }, { account }) =>
    changeTrust(account, (old) => withoutCertifier(old, publicKey)),
  ),
  setTrustThreshold: unlocked(({ threshold }, { account }) =>
    changeTrust(account, (old) => ({ ...old, threshold })),
  ),
}
