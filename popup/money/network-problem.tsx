import type { JSX } from 'preact'
import type { Trouble } from '../../src/messages/trouble'
import { Notice } from '../shared/notice'
import { TroubleWords } from './trouble-words'

export function NetworkProblem({ problem }: { problem?: Trouble }): JSX.Element | null {
  if (problem === undefined) return null
  return (
    <Notice tone="warning">
      <TroubleWords {...problem} />
    </Notice>
  )
}
