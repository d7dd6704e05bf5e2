import { sweep } from './sweep'

sweep(1, 4)
