import { mountOptions } from '@/components/options/options';

mountOptions();
