import type { desktopCommands } from '../messages/commands/desktop'
import { type Handlers, unlocked } from './handler'

export const desktopHandlers: Handlers<keyof typeof desktopCommands> = {
  desktop: unlocked(async (_, { preferences, desktop }) => ({
    on: preferences.current.answersForDesktop,
    keepingOtherWallet: desktop.keepingOtherWallet(),
  })),
  setAnswersForDesktop: unlocked(async ({ on }, { preferences, host }) => {
    // It is stored first: should the worker stop here, the next one tells the browser.
    await preferences.update(() => ({ answersForDesktop: on }))
    await host.setAnswersForDesktop(preferences.current.answersForDesktop)
  }),
  walletChoice: unlocked(async ({ app }, { preferences, desktop }) => ({
    on: preferences.current.answersForDesktop,
    choice: desktop.find(app),
  })),
  forgetWalletChoice: unlocked(({ app }, { desktop }) => desktop.forget(app)),
}
