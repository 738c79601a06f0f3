<?php
/** Turns a video's address into a player, which leaves no text of it. */

add_filter( 'comment_text', fn( $text ) => preg_replace( '#https://video\.example/(\w+)#', '<iframe title="Video" src="https://video.example/embed/$1"></iframe>', $text ), 1 );
