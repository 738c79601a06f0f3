<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

/**
 * Reduces a picture's file to the parts that hold its pixels, without decoding them. WordPress's Imagick editor keeps
 * EXIF, XMP and comments, and has no switch for that. Both editors also accept a JPEG that was cut off.
 */
final class Container
{
    private const SIGNATURES = [
        'image/jpeg' => '/^\xFF\xD8\xFF/',
        'image/png' => '/^\x89PNG\r\n\x1A\n/',
        'image/webp' => '/^RIFF.{4}WEBP/s',
    ];
    /** Encoders write about ten. Each is a pass over all pixels, so thousands would keep the decoder busy for minutes. */
    private const MAX_JPEG_SCANS = 50;
    /** The headers that say how colours are encoded, at the length at which they hold nothing else. */
    private const JPEG_COLOUR_HEADERS = '/^\xFF(\xE0\x00\x10JFIF\x00|\xEE\x00\x0EAdobe)/';
    private const PNG_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
    private const WEBP_ALPHA_FLAG = "\x10";

    /** The MIME type by the file's first bytes, if it is an accepted one. */
    public static function typeOf(string $bytes): ?string
    {
        return array_key_first(array_filter(self::SIGNATURES, static fn (string $pattern) => preg_match($pattern, $bytes)));
    }

    /** Returns null for a file that is malformed or incomplete, and for an animated WebP. */
    public static function stripped(string $bytes): ?string
    {
        switch (self::typeOf($bytes)) {
            case 'image/jpeg':
                return self::strippedJpeg($bytes);
            case 'image/png':
                return self::strippedPng($bytes);
            case 'image/webp':
                return self::strippedWebp($bytes);
        }
        return null;
    }

    private static function strippedJpeg(string $bytes): ?string
    {
        [$kept, $offset, $scans] = ["\xFF\xD8", 2, 0];
        while ($scans <= self::MAX_JPEG_SCANS && preg_match('/\G\xFF++(.)(..)?/s', $bytes, $head, 0, $offset)) {
            $marker = ord($head[1]);
            if ($marker === 0xD9) {
                return $scans ? "$kept\xFF\xD9" : null;
            }
            $length = isset($head[2]) ? unpack('n', $head[2])[1] : 0;
            $start = $offset + strlen($head[0]) - 4;
            $offset = $start + 2 + $length;
            // Markers below 0xC0 and from 0xD0 to 0xD8 have no length, so a decoder would split the file differently.
            if ($length < 2 || $offset > strlen($bytes) || $marker < 0xC0 || ($marker >= 0xD0 && $marker <= 0xD8)) {
                return null;
            }
            // A scan's data has no length, and ends at the next marker other than a restart.
            if ($marker === 0xDA && preg_match('/\xFF[^\x00\xD0-\xD7\xFF]/', $bytes, $next, PREG_OFFSET_CAPTURE, $offset)) {
                $offset = $next[0][1];
                $scans++;
            }
            $segment = substr($bytes, $start, $offset - $start);
            $kept .= $marker < 0xE0 || preg_match(self::JPEG_COLOUR_HEADERS, $segment) ? $segment : '';
        }
        return null;
    }

    private static function strippedPng(string $bytes): ?string
    {
        $kept = substr($bytes, 0, 8);
        for ($offset = 8; $offset + 12 <= strlen($bytes); $offset += 12 + $length) {
            ['length' => $length, 'name' => $name] = unpack('Nlength/a4name', $bytes, $offset);
            if ($length < 0 || $length > strlen($bytes) - $offset - 12 || ($offset === 8) !== ($name === 'IHDR')) {
                return null;
            }
            $kept .= in_array($name, self::PNG_CHUNKS, true) ? substr($bytes, $offset, 12 + $length) : '';
            if ($name === 'IEND') {
                return $kept;
            }
        }
        return null;
    }

    /** An animation has its pixels inside `ANMF` chunks, so none are found. */
    private static function strippedWebp(string $bytes): ?string
    {
        $kept = 'WEBP';
        for ($offset = 12; $offset + 8 <= strlen($bytes); $offset += strlen($chunk)) {
            ['name' => $name, 'length' => $length] = unpack('a4name/Vlength', $bytes, $offset);
            if ($length < 0 || $length > strlen($bytes) - $offset - 8) {
                return null;
            }
            $chunk = str_pad(substr($bytes, $offset, 8 + $length), 8 + $length + $length % 2, "\0");
            if ($name === 'VP8X' && $length === 10) {
                // Its other flags announce the chunks that are left out.
                $chunk[8] = $chunk[8] & self::WEBP_ALPHA_FLAG;
            }
            $kept .= in_array($name, ['VP8X', 'ALPH', 'VP8 ', 'VP8L'], true) ? $chunk : '';
            if ($name === 'VP8 ' || $name === 'VP8L') {
                return 'RIFF' . pack('V', strlen($kept)) . $kept;
            }
        }
        return null;
    }
}
