/** The limits on apps and on the user's entries. docs/api.md lists those that apps can meet. */

export const MAX_MANIFEST_BYTES = 256 * 1024
export const MANIFEST_TIMEOUT_MS = 5000
/** Of all kinds together, in one declaration. */
export const MAX_ENTRIES = 256
export const MAX_CERTIFICATE_FIELDS = 64
/** Of objects and lists, in a manifest or a call. */
export const MAX_NESTING = 32
/** As JSON, with bytes in base64. */
export const MAX_CALL_LENGTH = 16 * 1024 * 1024
/** In one call, with a list of bytes counting as one. The most that a method reads is about 18,000. */
export const MAX_CALL_VALUES = 100_000
/** Of a property's name in a call. */
export const MAX_KEY_LENGTH = 10_000
/** Inputs, outputs, labels, tags and the like, in one list of one call, or properties of one object. */
export const MAX_LIST_LENGTH = 1000
/** In all the lists that a method reads from one call. With no tag repeated, they have 7,000 at most. */
export const MAX_LIST_ITEMS = 10_000
/** Of all the outputs of one call together. Each is a row of its own in storage. */
export const MAX_TAGS = 1000
export const MAX_PENDING_CALLS = 500
/** Of all the frames in one site together. Past it, each of their apps has one call at a time. */
export const MAX_PENDING_CALLS_OF_FRAMES = 5000
/** As JSON, with bytes in base64. */
export const MAX_REPLY_LENGTH = 64 * 1024 * 1024
/** Stops of the worker in a row under one call. Those while it waits for the user do not count. */
export const MAX_RESTARTS = 8
/** Of one app: created, but neither signed nor aborted. Each holds coins. */
export const MAX_UNSIGNED_ACTIONS = 50
export const UNSIGNED_ACTION_LIFETIME_MS = 24 * 60 * 60 * 1000
/** Of one `inputBEEF` or `tx`. The same number bounds its Merkle paths. */
export const MAX_BEEF_TRANSACTIONS = 25_000
/** Of all the Merkle paths of one BEEF together. */
export const MAX_PROOF_NODES = 300_000
/** Of one app on one account: what is stored for its actions until the network has taken them. */
export const MAX_UNSENT_BYTES = 24 * 1024 * 1024
/** The same, for what stays and that no fee has paid for. */
export const MAX_KEPT_BYTES = 128 * 1024 * 1024

/** Of one value, or of one part of an address. */
export const MAX_FACT_LENGTH = 300
export const MAX_VALUES_PER_CLAIM = 20
/** A restore from the phrase looks at every one of them. Lowering it would lose coins. */
export const MAX_PERSONAS = 20
export const MAX_PERSONA_NAME_LENGTH = 30

/** Of the privacy signal. */
export const MAX_SIGNAL_EXCEPTIONS = 500

export const MAX_SATOSHIS = 21e14
export const MIN_PASSWORD_LENGTH = 8
export const MAX_AUTO_LOCK_MINUTES = 24 * 60
/** Of one certifier, as in BRC-100, and of the sum that vouches for a person. */
export const MAX_TRUST = 10
export const MAX_THRESHOLD = 100
