/**
 * The only file that imports the engine. It names single modules, because the package's browser
 * entry brings default services that call public hosts, and doubles the worker's size.
 */

export type {
  EntityTimeStamp,
  ProvenTxReqStatus,
  TransactionStatus,
} from '@bsv/wallet-toolbox/out/src/sdk/types.js'
export type { WalletServices } from '@bsv/wallet-toolbox/out/src/sdk/WalletServices.interfaces.js'
export type {
  AuthId,
  FindCertificatesArgs,
  FindOutputBasketsArgs,
  FindOutputsArgs,
  FindOutputTagsArgs,
  FindProvenTxReqsArgs,
  FindProvenTxsArgs,
  FindTransactionsArgs,
  FindTxLabelMapsArgs,
  FindTxLabelsArgs,
  ProvenOrRawTx,
  StorageCreateActionResult,
  TrxToken,
} from '@bsv/wallet-toolbox/out/src/sdk/WalletStorage.interfaces.js'
export {
  WERR_INSUFFICIENT_FUNDS,
  WERR_INVALID_PARAMETER,
} from '@bsv/wallet-toolbox/out/src/sdk/WERR_errors.js'
export { buildSignableTransaction } from '@bsv/wallet-toolbox/out/src/signer/methods/buildSignableTransaction.js'
export { completeSignedTransaction } from '@bsv/wallet-toolbox/out/src/signer/methods/completeSignedTransaction.js'
export {
  matchesOutputPartial,
  matchesProvenTxPartial,
  matchesProvenTxReqPartial,
  matchesTransactionPartial,
  matchesTxLabelMapPartial,
  upgradeAllStoresV1,
} from '@bsv/wallet-toolbox/out/src/storage/idbHelpers.js'
export {
  generateChangeSdk,
  maxPossibleSatoshis,
} from '@bsv/wallet-toolbox/out/src/storage/methods/generateChange.js'
export { transactionSize } from '@bsv/wallet-toolbox/out/src/storage/methods/utils.js'
export { StorageIdb } from '@bsv/wallet-toolbox/out/src/storage/StorageIdb.js'
export type {
  TableCertificateX,
  TableOutput,
  TableOutputBasket,
  TableOutputTag,
  TableOutputTagMap,
  TableProvenTx,
  TableProvenTxReq,
  TableSettings,
  TableTransaction,
  TableTxLabel,
  TableTxLabelMap,
} from '@bsv/wallet-toolbox/out/src/storage/schema/tables/index.js'
export { WalletStorageManager } from '@bsv/wallet-toolbox/out/src/storage/WalletStorageManager.js'
export {
  makeBrc114ActionTimeLabel,
  parseBrc114ActionTimeLabels,
} from '@bsv/wallet-toolbox/out/src/utility/brc114ActionTimeLabels.js'
export { Wallet } from '@bsv/wallet-toolbox/out/src/Wallet.js'
