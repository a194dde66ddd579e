import { sendMessage } from '@/entrypoints/common/messaging';

Object.assign(window, { rolelens: { send: sendMessage } });
