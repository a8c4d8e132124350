export const STOP_LINK_CHOICES = { unknown: 'Unknown', covered: 'Covered', outage: 'Outage permitted' };
export const STOP_LINK_HINT = 'No map holds there. Say that you know the place to be covered, or permit an outage.';
