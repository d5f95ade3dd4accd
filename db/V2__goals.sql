-- A column with no default, or a constant one, changes only the catalogue: this takes a moment however many members there are.

-- The topic's id and the record's timestamp, which tell a mirror's copy of a rejected record from one that is sent anew.
-- The index reads every rejection, so it comes before any lock that members would wait for.
alter table rejection add column topic_id text, add column sent_at bigint,
    -- When an operator took it off the list of open ones.
    add column dismissed_at timestamptz;
create index on rejection (sha256(original), sent_at nulls first);

alter table recommendation
    -- The share of savings that following the advice would move. Null without an allocation, and for engine 1.
    add column move          numeric,
    -- Only an income goal has these.
    add column phase         text,
    add column income        numeric,
    add column income_source text,
    add column assumed_drawn numeric;

-- Whether it has a statedAt and no revision of its own, so that its time decides if it stands.
alter table statement add column timed boolean not null default false;

-- Sums over the advice of a cohort of members, so that a report need not read it all. They are only a cache: a report
-- holds their fingerprint against the advice's, and counts again if the two differ. A cohort's rows add up.
create table tally (
    id          bigint generated always as identity primary key,
    fund        text collate "C" not null,
    -- All that one run issued; or else the current advice of those who were last advised in one generation.
    run         uuid,
    generation  bigint,
    fingerprint bigint not null,
    sums        text   not null
);
create index on tally (fund);

-- While a worker has a batch of the shard in hand. If that runs out, the work is only done twice.
alter table shard add column leased_until timestamptz not null default '-infinity';

-- How many partitions the keys of an output topic are spread over.
create table spread (
    topic      text primary key,
    partitions int not null
);

-- The doubtful years for which the fund was paused. Empty if it is not paused, or an operator did it.
alter table fund add column held_years int[] not null default '{}';
