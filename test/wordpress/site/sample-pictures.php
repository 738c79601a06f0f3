<?php
/** Prints a picture that is red on the left and blue on the right. Usage: sample-pictures.php TYPE WIDTH HEIGHT [alpha|progressive] */

list( , $test_type, $test_width, $test_height, $test_kind ) = $argv + array( 4 => '' );
$test_image = imagecreatetruecolor( $test_width, $test_height );
imagealphablending( $test_image, false );
imagesavealpha( $test_image, 'alpha' === $test_kind );
imageinterlace( $test_image, 'progressive' === $test_kind );
imagefilledrectangle( $test_image, 0, 0, $test_width, $test_height, 'alpha' === $test_kind ? 0x7f0000ff : 0x0000ff );
imagefilledrectangle( $test_image, 0, 0, intdiv( $test_width, 2 ), $test_height, 0xff0000 );
( "image$test_type" )( $test_image );
