#lang racket
;; Exercise A1
;; + a * b c

;; Exercise A2
;; - a - b c

;; Exercise B2
;; p - (q - r)

;; Exercise C3
;; 20 - 6 = 14, 9 / 3 = 3
;; 14 - 3 = 11

(define (square n) (* n n))
