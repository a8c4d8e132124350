import { LostLink } from '../../src-main/verdict/failsafe/lost-link';

export const blockedReturns = (job, trajectory) => new LostLink(job, trajectory).blocked;
