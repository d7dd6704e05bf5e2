/** What the app's page gets as `bsv`. One bundle makes both libraries use the same SDK. */
export { MessageBoxClient, PeerPayClient } from '@bsv/message-box-client'
export * from '@bsv/sdk'
