/** Patterns for the lines that the prompts of several classes show. */
export const IDENTITY = '^Know who you are\n'
export const SIGN_IN = 'Know who you are, and sign in as you'
export const SERVER = 'Sign in as you to a server that the app chose'
export const PAY = 'Spend [\\d,]+ satoshis now'
