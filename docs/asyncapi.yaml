asyncapi: 3.0.0
info:
  title: Indexwerk's Kafka topics
  version: 0.1.0
  description: |
    Each topic's name starts with the setting `indexwerk.kafka.prefix`. Only `feed` is meant for other systems to write to.

    **Streams.** `facts`, `ticks`, `adjustments`, `reviews` and `results` each have one producing service and use
    partition 0. A stream's entries are numbered from 1 without a gap, and never change. An entry travels in records of
    up to 512 KiB, with the headers of `FrameHeaders`; the message is their values, joined. Each second an idle producer
    sends a heartbeat: an empty record that is part 0 of 0 and has the newest number sent. A consumer ignores what it
    holds already, and asks in a `receipt` for what it lacks. So Kafka may lose or repeat any of these records.

    **Shards.** `levels` is such a stream for each of the 32 shards, whose number is in the header `shard`. An entry is
    one record, in the partition of that number, or of its remainder if the topic has fewer. There are no heartbeats:
    receipts confirm each shard as `levels.N`, and the producer sends again what they do not.

    **Versions.** `x-version` is what a message starts with. A reader refuses a version that it does not know, and
    ignores unknown JSON fields and unknown sections, so adding one needs no new version. A JSON message starts with the
    byte 1, or with 2 if the JSON is in zlib form. It leaves out fields that have no value.

servers:
  local:
    host: 127.0.0.1:8086
    protocol: kafka
    description: The broker of `indexwerk up`.

channels:
  feed:
    address: indexwerk.feed
    description: Live ticks from feed handlers. It may have several partitions, which are read in the order of sending. A record of the broker's 1 MiB holds about 15,000 ticks.
    messages:
      liveTicks: {$ref: "#/components/messages/liveTicks"}
  facts:
    address: indexwerk.facts
    description: One entry for each accepted submission. An entry's number is the batch's.
    messages:
      factBatch: {$ref: "#/components/messages/factBatch"}
  ticks:
    address: indexwerk.ticks
    description: Live ticks in the order in which they count, and the clock marks.
    messages:
      tickEntry: {$ref: "#/components/messages/tickEntry"}
  adjustments:
    address: indexwerk.adjustments
    description: Entry n answers batch n, even if it changes nothing.
    messages:
      adjustments: {$ref: "#/components/messages/adjustments"}
  reviews:
    address: indexwerk.reviews
    description: Entry n answers batch n, even if it changes nothing.
    messages:
      reviews: {$ref: "#/components/messages/reviews"}
  results:
    address: indexwerk.results
    description: Closes, compositions, events and the intraday levels of a replay. An entry is published whole or not at all.
    messages:
      results: {$ref: "#/components/messages/results"}
  levels:
    address: indexwerk.levels
    description: >-
      Live levels, their staleness and the feed's state, in the encoding of results. The consumer groups of index-calc
      and of publication each hand out its partitions.
    messages:
      results: {$ref: "#/components/messages/results"}
  receipts:
    address: indexwerk.receipts
    description: Sent by every replica each second, and at once on a gap. Hearing its own is its health check of Kafka.
    messages:
      receipt: {$ref: "#/components/messages/receipt"}
  dead-letters:
    address: indexwerk.dead-letters
    description: Records that a service could not read. Each replica that read one sends it.
    messages:
      deadLetter: {$ref: "#/components/messages/deadLetter"}

operations:
  receiveFeed:
    summary: Into market-data.
    action: receive
    channel: {$ref: "#/channels/feed"}
  sendFacts:
    summary: From market-data to corporate-actions, rebalance and index-calc.
    action: send
    channel: {$ref: "#/channels/facts"}
  sendTicks:
    summary: From market-data to index-calc.
    action: send
    channel: {$ref: "#/channels/ticks"}
  sendAdjustments:
    summary: From corporate-actions to index-calc.
    action: send
    channel: {$ref: "#/channels/adjustments"}
  sendReviews:
    summary: From rebalance to index-calc.
    action: send
    channel: {$ref: "#/channels/reviews"}
  sendResults:
    summary: From index-calc to publication.
    action: send
    channel: {$ref: "#/channels/results"}
  sendLevels:
    summary: From index-calc to publication.
    action: send
    channel: {$ref: "#/channels/levels"}
  sendReceipts:
    summary: From every service to every service.
    action: send
    channel: {$ref: "#/channels/receipts"}
  sendDeadLetters:
    summary: From every service to the operator.
    action: send
    channel: {$ref: "#/channels/dead-letters"}

components:
  messages:
    liveTicks:
      summary: docs/live.md has the rules. There is either a list of ticks, or one tick's fields in the message itself.
      contentType: application/json
      payload:
        type: object
        required: [source]
        properties:
          source: {type: string, minLength: 1, maxLength: 200}
          sequence: {type: integer, minimum: 0, description: The first tick's number. The others count on from it.}
          ticks:
            type: array
            maxItems: 100000
            items:
              type: object
              required: [instrument, price]
              properties:
                instrument: {type: string}
                price: {type: number, exclusiveMinimum: 0}
                time: {type: [string, integer], description: ISO 8601 with an offset or milliseconds since 1970.}
                sequence: {type: integer, minimum: 0}
      examples:
        - payload:
            source: desk
            sequence: 1041
            ticks:
              - {instrument: XAG, time: "2026-03-16T08:00:15.250Z", price: 31.42}
              - {instrument: EURUSD, price: 1.0811}
    factBatch:
      summary: Binary. docs/market-data.md has the encoding.
      x-version: fact-batch/2
      contentType: application/octet-stream
      headers: {$ref: "#/components/schemas/FrameHeaders"}
      payload: {type: string, format: binary}
      x-fields:
        receivedAt: The time of arrival, which is also a clock mark.
        source: What the sender called the source.
        submitter: Who sent it.
        afterTicks: The newest entry of ticks at that time, which puts the two streams in order.
        replay: For a step of a replay, the mark that it starts from, the one that it reaches, and whether it is the last.
        facts: The new definitions, instruments, calendars, series, ticks, actions, their notifications, withholding rates and disruptions.
        correction: For a correction, its number, public notice and approver, and the facts that it takes out.
        amended: The earlier versions of facts that it changes before they have taken effect.
        revoked: The decisions that the committee takes back.
        unchecked: Set for a batch of the version fact-batch/1, whose levels were published without a search for doubts.
    tickEntry:
      summary: Binary. docs/market-data.md has the encoding.
      x-version: tick-entry/1
      contentType: application/octet-stream
      headers: {$ref: "#/components/schemas/FrameHeaders"}
      payload: {type: string, format: binary}
      x-fields:
        markNanos: No later entry has a tick stamped at or before this time.
        feed: NONE, LIVE or SILENT.
        afterBatch: The newest entry of facts at that time.
        ticks: Instruments, stamps and prices, in columns.
        outline: In the first entry after a batch, the names that the batch is about, and what else of it can reach an index.
    adjustments:
      x-version: 1
      contentType: application/octet-stream
      headers: {$ref: "#/components/schemas/FrameHeaders"}
      payload: {$ref: "#/components/schemas/Adjustments"}
    reviews:
      x-version: 1
      contentType: application/octet-stream
      headers: {$ref: "#/components/schemas/FrameHeaders"}
      payload: {$ref: "#/components/schemas/PooledReviews"}
    results:
      summary: Binary, around a JSON message.
      description: |
        In turn: the version, the length of the JSON message `x-head`, that message, the holdings of each of its
        compositions after their length, the count of intraday levels, and the levels. The class `PackedHoldings`
        describes the holdings, which version 1 had in the JSON. A level has the count of characters that its index's id shares with the one before, the length and
        UTF-8 of the rest, its change in time in seconds, and its value. Last, for each composition whose `breakdown` is
        the empty string, come a length and the bytes that the class `PackedBreakdown` describes.

        Each number is zigzag-coded LEB128. The lowest four bits of a value are its decimals. The others are its change
        from the value before, in units of the last decimal. Where that would not be exact, the four bits are 15, the
        others are the decimals, and the eight bytes of a double follow, big-endian.
      x-version: 2
      contentType: application/octet-stream
      headers: {$ref: "#/components/schemas/FrameHeaders"}
      payload: {type: string, format: binary}
      x-head: {$ref: "#/components/schemas/Head"}
    receipt:
      x-version: 1
      contentType: application/octet-stream
      payload: {$ref: "#/components/schemas/Receipt"}
    deadLetter:
      summary: The first 512 KiB of the record's value. The headers say where the whole record is.
      contentType: application/octet-stream
      headers:
        type: object
        properties:
          service: {type: string}
          topic: {type: string}
          partition: {type: string}
          offset: {type: string}
          reason: {type: string}
      payload: {type: string, format: binary}

  schemas:
    FrameHeaders:
      description: Each is a decimal number in ASCII.
      type: object
      required: [version, number, part, parts, crc32]
      properties:
        version: {type: string, const: "1"}
        number: {type: string, description: The entry's number.}
        part: {type: string, description: Counted from 1.}
        parts: {type: string}
        crc32: {type: string, description: Of this record's value.}
        shard: {type: string, description: Only in levels.}
    Adjustments:
      description: The answer to one batch. It has the whole new list of each instrument whose terms changed.
      type: object
      required: [batch, byInstrument]
      properties:
        batch: {type: integer}
        byInstrument: {type: object, additionalProperties: {type: array, items: {$ref: "#/components/schemas/Adjustment"}}}
    Adjustment:
      description: A corporate action with tax and FX resolved. Terms that its type does not have are zero.
      type: object
      required: [instrument, exDate, type, key, cash, newShares, oldShares, disadvantage, workings]
      properties:
        instrument: {type: string}
        exDate: {type: string, format: date}
        type:
          type: string
          enum: [CASH_DIVIDEND, SPECIAL_DIVIDEND, CAPITAL_RETURN, SPIN_OFF, RIGHTS, SPLIT, STOCK_DIVIDEND, MERGER,
                 TAKEOVER, DELISTING, NATIONALISATION, INSOLVENCY, REPLACEMENT]
        key: {type: string}
        cash: {$ref: "#/components/schemas/Cash"}
        newShares: {type: number}
        oldShares: {type: number}
        price: {type: number}
        disadvantage: {type: number}
        other: {type: string}
        currency: {type: string}
        workings: {$ref: "#/components/schemas/Workings"}
        problem: {type: string}
    Cash:
      description: What a share pays, by return type.
      type: object
      required: [gross, net, priceReturn]
      properties:
        gross: {type: number}
        net: {type: number}
        priceReturn: {type: number}
        netProblem: {type: string}
    Workings:
      description: How the terms came about, and the facts that were read.
      type: object
      required: [text, facts]
      properties:
        text: {type: string}
        facts: {type: array, items: {$ref: "#/components/schemas/FactRef"}}
        staleRate: {type: string}
    FactRef:
      description: Points at one fact.
      type: object
      required: [kind, id, detail]
      properties:
        kind:
          type: string
          enum: [CLOSE, RATE, FX, SHARES, FREE_FLOAT, FORWARD, FIELD, WEIGHT, TEXT, TICK, ACTION, WITHHOLDING, INSTRUMENT,
                 DISRUPTION, DECISION, CONFIRMATION, SECOND_CLOSE, SECOND_RATE, SECOND_FX, CHECK]
        id: {type: string}
        date: {type: string, format: date}
        detail: {type: string}
    PooledReviews:
      description: The answer to one batch. Each distinct candidate is written once.
      type: object
      required: [batch, candidates, changed]
      properties:
        batch: {type: integer}
        candidates: {type: array, items: {$ref: "#/components/schemas/Candidate"}}
        changed: {type: array, items: {$ref: "#/components/schemas/PooledReview"}}
    PooledReview:
      description: Takes the place of any earlier review with the same index and dates. Those in awaited still owe a close.
      type: object
      required: [index, dates, runs, awaited]
      properties:
        index: {type: string}
        dates: {$ref: "#/components/schemas/ReviewDates"}
        runs: {type: array, items: {$ref: "#/components/schemas/Run"}}
        problem: {type: string}
        awaited: {type: array, items: {type: string}}
    Run:
      description: A stretch of the message's candidates, counted from 0.
      type: object
      required: [first, count]
      properties:
        first: {type: integer}
        count: {type: integer}
    Candidate:
      description: One instrument in a selection, and why it is in or out.
      type: object
      required: [instrument, verdict, reason]
      properties:
        instrument: {type: string}
        marketCap: {type: number}
        tradedValue: {type: number}
        rank: {type: integer}
        weight: {type: number}
        verdict:
          type: string
          enum: [SELECTED, SECTOR, EXCLUDED, LISTING, DOMICILE, BARRED, NOT_TRADING, NO_SHARE_COUNT, MARKET_CAP, TRADED_VALUE,
                 SHORT_HISTORY, FILTER, NO_FIGURE, GROUP_FULL, BUFFER, RANK]
        reason: {type: string}
        figure: {type: number}
        shares: {type: number}
        freeFloat: {type: number}
    ReviewDates:
      description: The scheduled days of one review.
      type: object
      required: [selectionDay, adjustmentDay]
      properties:
        selectionDay: {type: string, format: date}
        adjustmentDay: {type: string, format: date}
    Head:
      description: >-
        All of an entry of results but its holdings and intraday levels. One that is continued is part of a long restatement, and
        counts only together with the next entry.
      type: object
      required: [batch, indices, instruments, continued]
      properties:
        batch: {type: integer}
        indices: {type: array, items: {$ref: "#/components/schemas/IndexUpdate"}}
        instruments: {type: array, items: {$ref: "#/components/schemas/Instrument"}}
        feed: {type: string, enum: [LIVE, SILENT, NONE]}
        continued: {type: boolean}
        staleness: {type: array, items: {$ref: "#/components/schemas/Staleness"}}
    Staleness:
      description: From that time on, an index's intraday levels are stale because its members are silent, or are so no longer.
      type: object
      required: [index, time, stale]
      properties:
        index: {type: string}
        time: {type: string, format: date-time}
        stale: {type: boolean}
    IndexUpdate:
      description: What is new about one index. An update from an older epoch than the index's last is rejected.
      type: object
      required: [id, epoch, closes, withdrawn, compositions, events, notices]
      properties:
        id: {type: string}
        epoch: {type: integer}
        definitionText: {type: string}
        closes: {type: array, items: {$ref: "#/components/schemas/PublishedClose"}}
        withdrawn: {type: array, items: {type: string, format: date}}
        compositions: {type: array, items: {$ref: "#/components/schemas/Composition"}}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
        eventsReplacedFrom: {type: string, format: date}
        outlook: {$ref: "#/components/schemas/Outlook"}
        notices: {type: array, items: {$ref: "#/components/schemas/Notice"}}
        chronicle: {$ref: "#/components/schemas/Chronicle"}
        failure: {type: string}
    Chronicle:
      description: What the committee has decided, past and coming. It replaces the last one.
      type: object
      required: [versions, suspensions, rescalings]
      properties:
        versions: {type: array, items: {$ref: '#/components/schemas/Version'}}
        suspensions: {type: array, items: {$ref: '#/components/schemas/Suspension'}}
        rescalings: {type: array, items: {$ref: '#/components/schemas/Rescaling'}}
        termination: {type: string, format: date}
    Version:
      type: object
      required: [number, from, definition]
      properties:
        number: {type: integer}
        from: {type: string, format: date}
        reason: {type: string}
        definition: {type: string}
    Suspension:
      type: object
      required: [from]
      properties:
        from: {type: string, format: date}
        resumes: {type: string, format: date}
    Rescaling:
      type: object
      required: [date, factor]
      properties:
        date: {type: string, format: date}
        factor: {type: number}
    Notice:
      description: It is announced once for each index and key, and again whenever its edition changes.
      type: object
      required: [key, edition, date, kind, title, text]
      properties:
        key: {type: string}
        edition: {type: string}
        date: {type: string, format: date}
        kind: {type: string, enum: [REVIEW, POSTPONEMENT, CORPORATE_ACTION, MEMBER_DECISION, DECISION, RESTATEMENT]}
        title: {type: string}
        text: {type: string}
    PublishedClose:
      description: One version of one close, counted from 1. The level has exactly the index's decimals.
      type: object
      required: [date, level, unrounded, status, version]
      properties:
        date: {type: string, format: date}
        level: {type: number}
        unrounded: {type: number}
        status: {type: string, enum: [BACKTEST, OFFICIAL, TERMINATED]}
        version: {type: integer}
        cause: {type: string}
    Composition:
      description: What an index holds after a close and that day's adjustment.
      type: object
      required: [date, holdings, parameters]
      properties:
        date: {type: string, format: date}
        holdings: {type: array, items: {$ref: "#/components/schemas/Holding"}}
        parameters: {type: object, additionalProperties: {type: number}}
        breakdown: {type: string}
    Holding:
      description: The weight is a fraction, and fx converts the price.
      type: object
      required: [instrument, units, price, fx, weight]
      properties:
        instrument: {type: string}
        units: {type: number}
        price: {type: number}
        fx: {type: number}
        weight: {type: number}
        shares: {$ref: "#/components/schemas/IndexShares"}

    IndexShares:
      description: A holding in the terms of the divisor formula. The free float is a fraction.
      type: object
      required: [shares, divisor]
      properties:
        shares: {type: number}
        freeFloat: {type: number}
        cappingFactor: {type: number}
        divisor: {type: number}
    Event:
      description: The instrument may be empty.
      type: object
      required: [date, kind, instrument, detail]
      properties:
        date: {type: string, format: date}
        kind:
          type: string
          enum: [REBALANCE, POSTPONED, DROPPED, CORPORATE_ACTION, RESET, ROLL, DIVISOR, DECISION, SUSPENDED, TERMINATED,
                 STALE_PRICE, STALE_RATE, PRICE_JUMP, CLOSE_PAST_RESET_LEVEL, LOW_LEVEL, UNKNOWN_CALENDAR_YEAR,
                 SECOND_SOURCE, UNCHECKED]
        instrument: {type: string}
        detail: {type: string}
    Outlook:
      description: What is known to lie ahead of the newest close.
      type: object
      required: [nextDay, opening, adjustments, actions, reviews]
      properties:
        nextDay: {type: string, format: date}
        opening: {type: array, items: {$ref: "#/components/schemas/Holding"}}
        adjustments: {type: array, items: {$ref: "#/components/schemas/Event"}}
        actions: {type: array, items: {$ref: "#/components/schemas/Event"}}
        reviews: {type: array, items: {$ref: "#/components/schemas/ReviewDates"}}
        proForma: {$ref: "#/components/schemas/ProForma"}
    ProForma:
      description: A coming adjustment at the prices of one close. The turnover is one way.
      type: object
      required: [date, review, turnover, positions, delays, gaps]
      properties:
        date: {type: string, format: date}
        review: {$ref: "#/components/schemas/ReviewDates"}
        expectedDay: {type: string, format: date}
        turnover: {type: number}
        positions: {type: array, items: {$ref: "#/components/schemas/Position"}}
        delays: {type: array, items: {$ref: "#/components/schemas/Delay"}}
        gaps: {type: array, items: {$ref: "#/components/schemas/DataGap"}}
    Position:
      description: One instrument of a pro-forma, as it is held and as it would be.
      type: object
      required: [instrument, change, price, fx, heldUnits, heldWeight, units, weight]
      properties:
        instrument: {type: string}
        change: {type: string, enum: [ADDED, DELETED, KEPT]}
        price: {type: number}
        fx: {type: number}
        heldUnits: {type: number}
        heldWeight: {type: number}
        units: {type: number}
        weight: {type: number}
        shares: {$ref: "#/components/schemas/IndexShares"}
    Delay:
      description: A day on which the adjustment cannot take place.
      type: object
      required: [date, reason]
      properties:
        date: {type: string, format: date}
        reason: {type: string}
    DataGap:
      description: A candidate that is out for want of data.
      type: object
      required: [instrument, missing]
      properties:
        instrument: {type: string}
        missing: {type: string, enum: [SHARE_COUNT, VOLUMES, FIGURE]}
        figure: {type: string}
    Instrument:
      description: A held instrument that is new or has changed.
      type: object
      required: [id]
      properties:
        id: {type: string}
        name: {type: string}
        currency: {type: string}
        exchange: {type: string}
        country: {type: string}
        listingCountry: {type: string}
        sector: {type: string}
        isin: {type: string}
        root: {type: string}
        lastTradingDay: {type: string, format: date}
        validFrom: {type: string, format: date}
        tradesAs: {type: string}
        bounds: {$ref: "#/components/schemas/Bounds"}
        delivery: {type: string}

    Bounds:
      description: How far a price may move without a doubt, as fractions of the one before.
      type: object
      required: [lowest, highest]
      properties:
        lowest: {type: number}
        highest: {type: number}
    Receipt:
      description: The newest entry that a service holds of each stream, and the streams that it wants again from there.
      type: object
      required: [service, replica, stored, resend]
      properties:
        service: {type: string}
        replica: {type: string}
        stored: {type: object, additionalProperties: {type: integer}}
        resend: {type: array, items: {type: string}}
