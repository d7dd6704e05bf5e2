import type { JSX } from 'preact'
import { nameDetails } from '../../src/activity/words'
import type { Claim } from '../../src/facts/claims'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import type { App } from '../../src/permissions/app'
import { CANNOT_FORCE, RequestStatus } from '../facts/request-status'
import { Notice } from '../shared/notice'
import { Origin } from '../shared/origin'

/** It has been given details, and has named no address for requests about them. */
export function cannotBeTold({ sharing }: ConnectionView): boolean {
  return sharing !== undefined && sharing.told.length > 0 && sharing.dataRights === undefined
}

/** What the end of a connection means for the details that the app has. */
export function describeDeletion(connection: ConnectionView): string | undefined {
  if (cannotBeTold(connection)) return 'This app cannot be asked to delete the details that it has.'
  if (connection.sharing?.dataRights === undefined) return undefined
  return 'Keyward then asks the app to delete your details, but cannot force it to.'
}

/** The details that the app will be asked to delete if these grants are revoked. */
export function deletedWith({ sharing }: ConnectionView, grants: GrantView[]): Claim[] {
  if (sharing?.dataRights === undefined) return []
  return sharing.told.filter((claim) =>
    grants.some(({ scope }) => scope.kind === 'fact' && scope.claim === claim),
  )
}

export function WillAskToDelete({ app, claims }: { app: App; claims: Claim[] }): JSX.Element {
  return (
    <p>
      Keyward will ask <Origin origin={app.origin} /> to delete your{' '}
      {nameDetails(claims) || 'details'}. That request cannot be undone, and Keyward cannot force
      the app to comply.
    </p>
  )
}

export function DataRights({ connection }: { connection: ConnectionView }): JSX.Element | null {
  if (cannotBeTold(connection)) {
    return (
      <Notice tone="warning">
        This app takes no requests from Keyward, so it cannot be told when you change or remove a
        detail. To have its copy corrected or deleted, ask the app itself.
      </Notice>
    )
  }
  if (connection.request === undefined) return null
  return (
    <section class="card stack tight">
      <h2>Latest update of your details</h2>
      <RequestStatus request={connection.request} />
      <p class="note">{CANNOT_FORCE}</p>
    </section>
  )
}
