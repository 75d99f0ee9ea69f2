name: Kern
title: Kern mass casualty surge protocol
edition: Finalized 25 May 2006
timezone: America/Los_Angeles
