-- Homework: Polish notation
-- A1. + A * B C
-- A2. - A / B D
-- B1. 19
-- B2. -4
-- C1. -30
-- C2. 5.5
-- D2. K M N / -
module Main where
main :: IO ()
main = print (2 + 2)
