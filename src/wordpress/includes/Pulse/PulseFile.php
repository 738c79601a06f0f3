<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Network;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem replaces no file atomically.

/** Keeps pulses as static files in the uploads folder, which a web server sends without PHP. */
final class PulseFile
{
    private const FOLDER = '/comment-elements';

    public static function isWanted(): bool
    {
        $uploads = wp_get_upload_dir();
        // Uploads that go to a storage service are slow to replace, and lie on another origin.
        $isLocal = !wp_is_stream($uploads['basedir'])
            && wp_parse_url($uploads['baseurl'], PHP_URL_HOST) === wp_parse_url(home_url(), PHP_URL_HOST);

        /**
         * Filters whether pulses are files. Give `false` where several servers do not share the uploads folder.
         *
         * @param bool $isLocal
         */
        return (bool) apply_filters('comment_elements_pulse_files', $isLocal);
    }

    /** For the widget to fill in. It has no host, so plugins that move files to a CDN are less likely to take it. */
    public static function address(): string
    {
        return wp_make_link_relative(wp_get_upload_dir()['baseurl']) . self::FOLDER . '/{name}.json?t={time}';
    }

    public static function areAny(): bool
    {
        return is_dir(self::folder());
    }

    /** Whether the file has these values at its start. */
    public static function startsWith(string $name, array $head): bool
    {
        $start = rtrim(wp_json_encode($head), '}') . ',';
        return @file_get_contents(self::pathOf($name), false, null, 0, strlen($start)) === $start;
    }

    /** A reader gets the old document or the new one, and never a part. One that cannot be replaced is removed. */
    public static function write(string $name, array $document): bool
    {
        $folder = self::folder();
        // The index keeps a server from listing the names.
        $isReady = is_file("$folder/index.html") || (wp_mkdir_p($folder) && @touch("$folder/index.html"));
        $draft = "$folder/" . Secrets::random() . '.tmp';
        $json = wp_json_encode($document);
        $isWritten = $isReady && @file_put_contents($draft, $json) === strlen($json);
        // As for an upload, so that the web server may read it.
        $isWritten = $isWritten && @chmod($draft, fileperms($folder) & 0666) && @rename($draft, self::pathOf($name));
        if (!$isWritten) {
            @unlink($draft);
            self::remove($name);
        }
        return $isWritten;
    }

    /** In a folder that has become read-only, the file can still be emptied. Readers take that for none. */
    public static function remove(string $name): void
    {
        if (!@unlink(self::pathOf($name)) && is_file(self::pathOf($name))) {
            @file_put_contents(self::pathOf($name), 'null');
        }
    }

    public static function onSiteChange(\WP_Site $site): void
    {
        if ($site->archived || $site->spam || $site->deleted) {
            switch_to_blog($site->id);
            self::removeAll();
            restore_current_blog();
        }
    }

    /** Nothing would keep them true. The next page that is made writes its own again. */
    public static function onDeactivation($isNetworkWide): void
    {
        Network::onEachSite((bool) $isNetworkWide, [self::class, 'removeAll']);
    }

    public static function removeAll(): void
    {
        foreach (array_diff(@scandir(self::folder()) ?: [], ['.', '..']) as $file) {
            @unlink(self::folder() . "/$file");
        }
        @rmdir(self::folder());
    }

    private static function folder(): string
    {
        return wp_get_upload_dir()['basedir'] . self::FOLDER;
    }

    private static function pathOf(string $name): string
    {
        return self::folder() . "/$name.json";
    }
}
