-- The id of the index whose members a variant has, so that a page finds a family without reading every definition.
alter table indices add variant_of text;
create index indices_by_main on indices (variant_of) where variant_of is not null;

-- Indexwerk writes this line itself, and quotes an id as JSON does.
update indices set variant_of = case when main like '"%' then main::json #>> '{}' else main end
from (select distinct on (index_key) index_key,
          substring(text from '(?n)^variantOf: \{id: ("(?:[^"\\]|\\["\\])*"|[^",]+), currency: ') as main
      from definitions order by index_key, number desc) newest
where key = index_key and main is not null;
