-- A column with no default changes only the catalogue: this takes a moment however many members there are.

-- That of the plan which stands, if one does. This table comes first, as it does in the transactions of a live instance.
alter table member add column plan_revision int;

alter table recommendation
    -- What a member who draws takes from savings in a whole year. Null for a saver, and for engines 1 and 2.
    add column draw         numeric,
    add column balance_date date,
    -- Null for a member who had no plan. A plan that no longer fitted has its revision here too, with the reason.
    add column plan_revision  int,
    add column plan_set_aside text;

-- Both are null if an earlier release stored the statement.
alter table statement
    -- How many days after its year's end the balance stood, which decides if it stands. Null with a revision of its own.
    add column balance_day int,
    -- Whether it sums up the earlier ones of its year, so that a later one can be judged without reading them.
    add column latest      boolean;

-- Every revision of each member's own plan.
create table plan (
    member   bigint,
    revision int,
    -- Null where this revision removed the plan.
    content  text,
    saved_at timestamptz not null default clock_timestamp(),
    source   text        not null,
    sender   text        not null,
    primary key (member, revision)
);

-- These sums have bands by balance and the sources of income, which an earlier release can neither read nor keep up. Each
-- release uses its own two columns and empties the other's, whose fingerprint then tells it to count again.
alter table tally add column fingerprint_3 bigint not null default 0, add column sums_3 text not null default '[]';
